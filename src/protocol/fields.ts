// The fields that many messages have. Schemas here are zod/mini's, which the extension can build within its activation time.
import * as z from 'zod/mini';

export const whole = z.int().check(z.gte(0));
export const positive = z.int().check(z.gte(1));
export const fileUri = z.string().check(z.startsWith('file:'));
export const span = z.object({ start: whole, end: whole });
export const threads = z.optional(positive);
