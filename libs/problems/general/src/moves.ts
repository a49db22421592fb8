import type { Random } from '@shopbench/search';
import type { Candidate, Parts } from '@shopbench/shop';
import { cross } from './genetic-operators';
import { movesOf, type PartMove } from './part-moves';
import { randomCandidate } from './starts';

/** Makes candidates for any parts. It changes none that it is given, and may share lists with them. */
export class Moves {
  /** The kinds of move, over all parts. Zero if there is only one candidate. */
  readonly kinds: number;
  private readonly moves: { name: string; change: PartMove }[];

  constructor(
    private readonly parts: Parts,
    private readonly random: Random,
  ) {
    this.moves = Object.entries(parts).flatMap(([name, part]) =>
      movesOf(part, random).map((change) => ({ name, change })),
    );
    this.kinds = this.moves.length;
  }

  randomCandidate(): Candidate {
    return randomCandidate(this.parts, this.random);
  }

  /** After one small change to one part. `kind` counts from 0, and is by default drawn at random. */
  neighbour(candidate: Candidate, kind = this.random.below(this.kinds)): Candidate {
    if (this.kinds === 0) return candidate;
    const { name, change } = this.moves[kind];
    const neighbour = { ...candidate };
    change((neighbour[name] = candidate[name].slice()));
    return neighbour;
  }

  crossover(a: Candidate, b: Candidate): Candidate {
    return cross(this.parts, [a, b], this.random)[0];
  }
}
