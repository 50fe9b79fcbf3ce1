// A model-written Moses system, small enough to score by hand.

export const MOSES_INI = `# A toy system
[input-factors]
0

[mapping]
0 T 0

[distortion-limit]
4

[feature]
UnknownWordPenalty
WordPenalty
PhrasePenalty
PhraseDictionaryMemory name=TranslationModel0 num-features=4 path=phrase-table input-factor=0 output-factor=0
LexicalReordering name=LexicalReordering0 num-features=6 type=wbe-msd-bidirectional-fe-allff input-factor=0 output-factor=0 path=reordering-table
Distortion
KENLM name=LM0 factor=0 path=lm.arpa order=2

[weight]
UnknownWordPenalty0= 1
WordPenalty0= -0.5
PhrasePenalty0= 0.25
TranslationModel0= 0.1 0.2 0.3 0.4
LexicalReordering0= 0.1 0.1 0.1 0.1 0.1 0.1
Distortion0= 0.05
LM0= 1
`;

export const PHRASE_TABLE = `&#91; ||| &#91; ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||
frío ||| cold ||| 0.5 0.25 0.8 1 ||| 0-0 ||| 2 2 1 ||| |||
té ||| tea ||| 1 0.5 0.5 1 ||| 0-0 ||| 2 2 1 ||| |||
té ||| tea &apos;s ||| 1 0.5 1e-02 0 ||| 0-0 ||| 1 2 1 ||| |||
y ||| &amp; ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||
`;

export const REORDERING_TABLE = `frío ||| cold ||| 0.2 0.3 0.5 0.1 0.8 0.1
té ||| tea ||| 0.3 0.6 0.1 0.5 0.25 0.25
`;

export const ARPA = `\\data\\
ngram 1=7
ngram 2=3

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.5
-1\t</s>
-1\tcold\t-0.25
-1\ttea\t-0.75
-1.5\t&apos;s
-1.25\t&amp;

\\2-grams:
-0.25\t<s> cold
-0.125\tcold tea
-0.5\ttea </s>

\\end\\
`;

export const MOSES_FILES = { 'moses.ini': MOSES_INI, 'phrase-table': PHRASE_TABLE, 'reordering-table': REORDERING_TABLE, 'lm.arpa': ARPA };
