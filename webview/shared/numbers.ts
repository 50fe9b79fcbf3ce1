/** "1 pair", "1,200 pairs". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
