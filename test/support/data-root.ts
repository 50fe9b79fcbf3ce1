import path from 'node:path';

/** The folder that holds data/, reference/, formats/ and inputs/. */
export const DATA_ROOT = path.resolve(process.env.PHRASEWRIGHT_DATA ?? '../shared');
