/** For each quotation mark that can open, those that close it, the usual one first. */
const CLOSERS = new Map(Object.entries({
  '"': '"', "'": "'", '`': "'`´’", '„': '“”"', '‚': '‘’', '“': '”', '‘': '’',
  '«': '»', '»': '«»', '‹': '›', '›': '‹', '”': '”', '’': '',
}));
const ONLY_OPENS = '„‚`';
const USUALLY_OPENS = '“‘«‹';

export const OPENS = 1;
export const CLOSES = -1;

export function isQuote(form: string): boolean {
  return form.length === 1 && CLOSERS.has(form);
}

/** OPENS or CLOSES for each quotation mark among `forms`, 0 for the rest. The same mark does either, by language. */
export function quoteRoles(forms: readonly string[]): number[] {
  const roles = forms.map(() => 0);
  const open: number[] = [];
  forms.forEach((form, index) => {
    if (!isQuote(form)) return;
    // Looking two deep steps over an apostrophe or an inch mark inside a quotation.
    const depth = [1, 2].find((back) => back <= open.length && CLOSERS.get(forms[open[open.length - back]])?.includes(form));
    if (depth) {
      roles[open.splice(-depth)[0]] = OPENS;
      roles[index] = CLOSES;
    } else {
      const opens = ONLY_OPENS.includes(form) || index === 0 || (USUALLY_OPENS.includes(form) && index < forms.length - 1);
      roles[index] = opens ? OPENS : CLOSES;
      open.push(index);
    }
  });
  return roles;
}
