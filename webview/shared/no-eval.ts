// Every page imports this first. Zod would otherwise try `new Function` as it builds its first schema, which the
// content security policy reports as a violation.
import * as z from 'zod';

z.config({ jitless: true });
