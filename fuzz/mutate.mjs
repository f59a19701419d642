// Changes an input a little: by bytes, by words and by lines.
const WORDS = [
  ...'0 1 -1 2 -2 3 -3 4 5 7 -0 00 - 99999 2147483647 2147483648 4294967295 4294967296 9007199254740993 1e9'.split(' '),
  ...'a e d u x o c r p % # SAT UNSAT ax res inst merge add mul lin div red sem bound : >= ~x1 x2 [ ] * , ; = ( ) i0 o0'.split(
    ' ',
  ),
  ...'and or xor ite exists forall free output null true {} [] "" " \\ \t \r \n \0 \xff \x80 \xef\xbb\xbf'.split(' '),
];

function editPieces(text, separator, replacement, { below, pick }) {
  const pieces = text.split(separator);
  const at = below(pieces.length);
  const edits = [
    () => pieces.splice(at, 1),
    () => pieces.splice(at, 0, pick(pieces)),
    () => pieces.splice(at, 1, pick(pieces)),
    () => pieces.splice(at, below(2), replacement()),
  ];
  pick(edits)();
  return pieces.join(separator);
}

/** Inputs are strings of bytes. `others` are those that found new coverage. */
export function mutate(input, others, random) {
  const { below, pick } = random;
  const mutations = [
    (text) => editPieces(text, '', () => String.fromCharCode(below(256)), random),
    (text) => editPieces(text, '', () => pick(WORDS), random),
    (text) => editPieces(text, ' ', () => pick(WORDS), random),
    (text) => editPieces(text, ' ', () => String(below(25) - 8), random),
    (text) => editPieces(text, '\n', () => pick(pick(others).split('\n')), random),
    (text) => (below(4) === 0 ? text.slice(0, below(text.length + 1)) : `${text}\n`),
  ];
  let text = input;
  for (let left = pick([1, 1, 2, 4]); left > 0; left--) text = pick(mutations)(text);
  return text.slice(0, 4096);
}
