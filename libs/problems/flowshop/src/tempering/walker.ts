export interface Replica {
  sequence: Int32Array;
  value: number;
}

/** What `tempering` derives from an instance's size and the spread of its times. */
export interface Scales {
  hottest: number;
  coldest: number;
  /** Work spent on annealing for each unit spent on replica exchange. */
  annealingOdds: number;
  /** The shares of a visit that go to the ends of the sequence and to short windows. */
  endShare: number;
  windowShare: number;
}

/** What `tempering` needs of a problem: one sequence, which walks at random. */
export interface Walker {
  readonly scales: Scales;
  readonly value: number;
  /** Sets what the next walks draw by. */
  heat(temperature: number, swapShare: number): void;
  load(replica: Replica): void;
  saveTo(replica: Replica): void;
  /** Changes within the positions from `start` up to `end`. */
  walkWindow(start: number, end: number, draws: number): void;
  /** Changes between any position and the first or last `depth`. */
  walkEnds(depth: number, draws: number): void;
  /** Offers the best sequence that any walk has passed through. */
  offerBest(): void;
}
