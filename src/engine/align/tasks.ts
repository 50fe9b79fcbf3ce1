import type { Task } from '../core/tasks';
import { passTask } from './agreement/pass';
import { directionTask } from './classic/direction';

/** Every task that alignment hands to an executor. */
export const ALIGN_TASKS: Task<never, unknown>[] = [passTask, directionTask];
