import { printable } from '../wording';

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega';

const SPELLINGS = new Map([
  ...[...'&%$#_{}'].map((character) => [character, `\\${character}`] as const),
  // After \\ or \midrule these would be read as the command's options.
  ...[...'[]*'].map((character) => [character, `{${character}}`] as const),
  ...GREEK.split(' ').map((name, index) => {
    return [String.fromCodePoint(0x3b1 + index), name === '-' ? 'o' : `$\\${name}$`] as const;
  }),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\textquotedbl{}',
    '`': '\\textasciigrave{}',
    '×': '$\\times$',
    '−': '$-$',
    '†': '\\textsuperscript{\\dag}',
    '‡': '\\textsuperscript{\\ddag}',
    '§': '\\textsuperscript{\\S}',
    '¶': '\\textsuperscript{\\P}',
    '²': '\\textsuperscript{2}',
    '–': '\\textendash{}',
    '—': '\\textemdash{}',
    '…': '\\dots{}',
    '’': "'",
  }),
]);

/** ASCII, and the accented letters that the T1 encoding has. */
const TYPESETTABLE = /[ -~À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț]/;

/** What pdfLaTeX has no letter for is written as its code point, and so never stops a build. */
export function latexText(text: string): string {
  const spell = (character: string) => {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    return SPELLINGS.get(character) ?? (TYPESETTABLE.test(character) ? character : `{[U+${code}]}`);
  };
  return (
    [...printable(text).normalize('NFC')]
      .map(spell)
      .join('')
      // Pairs of these are ligatures.
      .replace(/([-,'])(?=\1)/g, '$1{}')
      // No line may begin with a number's percent sign.
      .replace(/(?<=\d) (?=\\%)/g, '~')
  );
}

/** In characters, of which a code point in brackets has eight. */
export function typesetLength(text: string): number {
  return text.replace(/[^ -~]/gu, (character) => (isKnown(character) ? character : '[U+0000]'))
    .length;
}

function isKnown(character: string): boolean {
  return SPELLINGS.has(character) || TYPESETTABLE.test(character);
}
