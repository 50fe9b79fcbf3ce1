const NOUNS = [['cat', 'gato'], ['dog', 'perro'], ['horse', 'caballo'], ['bird', 'pájaro'], ['bear', 'oso'], ['wolf', 'lobo']];
const COLOURS = [['black', 'negro'], ['white', 'blanco'], ['red', 'rojo'], ['grey', 'gris']];
const VERBS = [['sees', 've'], ['follows', 'sigue'], ['hears', 'oye']];

/** A model-written English-Spanish grammar in which the adjective moves. No animal is paired with itself. */
export const TOY_PAIRS = NOUNS.flatMap((subject) => COLOURS.flatMap((colour) => VERBS.flatMap((verb) =>
  NOUNS.filter((object) => object !== subject).map((object) => [
    `The ${colour[0]} ${subject[0]} ${verb[0]} a ${object[0]}.`,
    `El ${subject[1]} ${colour[1]} ${verb[1]} un ${object[1]}.`,
  ]))));

export const toyFiles = (pairs = TOY_PAIRS, name = 'toy') => ({
  [`${name}.en`]: pairs.map(([source]) => `${source}\n`).join(''),
  [`${name}.es`]: pairs.map(([, target]) => `${target}\n`).join(''),
});

export const TOY_ARGUMENTS = ['toy.en', 'toy.es', '--source', 'en', '--target', 'es'];
