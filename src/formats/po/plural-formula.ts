type Formula = (n: number) => number;

/** C's binary operators, loosest first. */
const LEVELS: Record<string, (a: number, b: number) => number | boolean>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

const MOST_TOKENS = 400;

/** The C expression of a Plural-Forms header as a function, without running the file's text. Undefined if malformed. */
export function compilePluralFormula(source: string): Formula | undefined {
  const tokens = source.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? [];
  let [at, sound] = [0, true];
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function conditional(): Formula {
    const test = binary(0);
    if (!take('?')) return test;
    const yes = conditional();
    sound = take(':') && sound;
    const no = conditional();
    return (n) => (test(n) ? yes(n) : no(n));
  }

  function binary(level: number): Formula {
    if (level === LEVELS.length) return operand();
    let formula = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens[at])) {
      const [left, apply, right] = [formula, LEVELS[level][tokens[at++]], binary(level + 1)];
      formula = (n) => Number(apply(left(n), right(n)));
    }
    return formula;
  }

  function operand(): Formula {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const negated = operand();
      return (n) => Number(!negated(n));
    }
    if (take('(')) {
      const inner = conditional();
      sound = take(')') && sound;
      return inner;
    }
    const value = Number(tokens[at++]);
    sound &&= !Number.isNaN(value);
    return () => value;
  }

  if (tokens.length > MOST_TOKENS) return undefined;
  const formula = conditional();
  return sound && at === tokens.length ? formula : undefined;
}
