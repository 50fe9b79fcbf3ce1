/** For each quotation mark, those that close it, the usual one first. The same mark may open or close, by language. */
const CLOSERS = new Map(Object.entries({
  '"': '"', "'": "'", '`': "'`’", '„': '“”"', '‚': '‘’', '“': '”', '‘': '’',
  '«': '»', '»': '«»', '‹': '›', '›': '‹', '”': '”', '’': '',
}));
const ONLY_OPENS = '„‚`';
const USUALLY_OPENS = '“‘«‹';

export function isQuote(form: string): boolean {
  return form.length === 1 && CLOSERS.has(form);
}

/** For each form, the index of the quotation mark that it pairs with, else -1. */
export function quotePartners(forms: readonly string[]): number[] {
  const partners = forms.map(() => -1);
  const open: number[] = [];
  forms.forEach((form, index) => {
    if (!isQuote(form)) return;
    // Looking two deep steps over an apostrophe or an inch mark inside a quotation.
    const depth = [1, 2].find((back) => CLOSERS.get(forms[open[open.length - back]])?.includes(form));
    if (depth) {
      const [opener] = open.splice(-depth);
      [partners[opener], partners[index]] = [index, opener];
    } else open.push(index);
  });
  return partners;
}

/** Whether the quotation mark at `index` opens. One without a partner goes by its shape and place. */
export function opensQuote(forms: readonly string[], partners: number[], index: number): boolean {
  if (partners[index] >= 0) return partners[index] > index;
  const form = forms[index];
  return index === 0 || ONLY_OPENS.includes(form) || (USUALLY_OPENS.includes(form) && index < forms.length - 1);
}

/** How often a corpus has each pair of marks, written as the two together. */
export type QuoteHabits = Record<string, number>;

export function countQuotes(forms: readonly string[], habits: QuoteHabits): void {
  quotePartners(forms).forEach((partner, index) => {
    if (partner < index) return;
    const pair = forms[index] + forms[partner];
    habits[pair] = (habits[pair] ?? 0) + 1;
  });
}

export function usualQuotes(habits: QuoteHabits): string | undefined {
  return Object.keys(habits).sort((a, b) => habits[b] - habits[a])[0];
}

/** True for «this» or »this» where the corpus writes »this«: they are the ends of two different quotations. */
export function isMismatched(opener: string, closer: string, habits: QuoteHabits): boolean {
  const rivals = [closer + opener, ...[...(CLOSERS.get(opener) ?? '')].map((other) => opener + other)];
  return rivals.some((rival) => habits[rival] > 10 * (habits[opener + closer] ?? 0));
}
