import type { Random } from '@shopbench/search';
import type { Candidate } from '@shopbench/shop';

const MAX_WORDS = 24;
/** No word holds a line end, so this marks where a reason ends. */
const END = '\n';
const NUMBER = /-?\d+(\.\d+)?(e[-+]?\d+)?/;
/** Without rounding, each fraction in a reason would be news. */
const DIGITS = 3;

export interface Refused {
  candidate: Candidate;
  reason: string;
}

interface Word {
  /** How often a reason came through here, or was chosen. */
  uses: number;
  /** NaN for a word without one. */
  number: number;
  next: Map<string, Word>;
  /** The latest whose reason ended here. */
  refused?: Refused;
}

const wordWith = (number: number): Word => ({ uses: 0, number, next: new Map() });

function follow(word: Word, text: string): Word {
  const number = Number(Number(NUMBER.exec(text)?.[0]).toPrecision(DIGITS));
  const key = text.replace(NUMBER, String(number));
  const next = word.next.get(key) ?? wordWith(number);
  word.next.set(key, next);
  return next;
}

/**
 * Infeasible candidates, filed word by word under their reasons. A check usually names the first
 * broken constraint, so a reason that is rare comes from a candidate that has passed many others.
 */
export class ReasonTree {
  /** How many candidates it holds. */
  size = 0;
  private readonly root = wordWith(NaN);

  constructor(private readonly random: Random) {}

  add(reason: string, candidate: Candidate): void {
    let word = this.root;
    for (const text of [...reason.split(/[\s,=]+/, MAX_WORDS), END]) {
      word = word.next.get(text) ?? follow(word, text);
      word.uses++;
    }
    if (!word.refused) this.size++;
    word.refused = { candidate, reason };
  }

  /**
   * Follows the rarest words, and charges them for the tries to come. Among numbers it often takes
   * the lowest or the highest instead, as one of these ends is usually nearest to feasible.
   */
  choose(tries: number): Refused {
    let word = this.root;
    while (!word.refused) {
      const sign = this.random.pick([0, 0, 1, -1]);
      let chosen: Word | undefined;
      for (const next of word.next.values()) {
        if (!chosen || (sign * (next.number - chosen.number) || next.uses - chosen.uses) < 0) {
          chosen = next;
        }
      }
      word = chosen as Word;
      word.uses += tries;
    }
    return word.refused;
  }
}
