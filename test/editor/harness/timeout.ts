/** How long to wait for anything in the editor, in milliseconds. Lower it to see failures sooner. */
export const TIMEOUT = Number(process.env.PHRASEWRIGHT_EDITOR_TIMEOUT ?? 120_000);
