import {
  covers,
  criteriaOf,
  ParetoArchive,
  toMeasures,
  toPoint,
  type Measures,
  type Objective,
  type Point,
} from '@shopbench/shop';
import type { Budget, Decode, Incumbent } from './algorithm';
import { Deadline, type CpuClock } from './deadline';
import { clockOf, type Limit, type Outcome } from './outcome';
import { emptyTrace, extendBounds, extendTrace } from './trace';

export class BudgetSpent extends Error {
  override readonly name = 'BudgetSpent';
}

/** A new best schedule, or a new point of the front. */
interface Offer {
  /** The run's value once this offer counts. */
  value: number;
  decode: Decode;
  point?: Point;
  ms: number;
}

type Claims = Pick<Outcome, 'provedBound' | 'partBound'>;

/**
 * Counts steps and credits offers. A step is credited whole or not at all, which is what makes a
 * timed run equal to the run with the same step count. The first schedule is always credited.
 */
export class Referee implements Budget, Incumbent {
  value = Infinity;
  private steps = 1;
  private spent: boolean;
  private late = false;
  private credited?: Offer;
  /** Offers of the current step, which an offer past the deadline takes back. */
  private provisional: Offer[] = [];
  private claims: Claims = {};
  /** With those of the current step, which are taken back like its offers. */
  private provisionalClaims?: Claims;
  private boundProvedAtMs = 0;
  private iterations = 0;
  private readonly trace = emptyTrace();
  private readonly criteria: readonly string[];
  /** The credited points. */
  private readonly front: ParetoArchive<Decode>;
  private readonly maxSteps: number;
  private readonly deadline: Deadline;

  constructor(
    objective: Objective,
    limit: Limit,
    private target: number,
    clock: CpuClock,
  ) {
    this.criteria = criteriaOf(objective) ?? [];
    this.front = ParetoArchive.of(objective);
    this.maxSteps = 'steps' in limit ? limit.steps : Infinity;
    this.spent = this.maxSteps === 0;
    if (this.spent) this.steps = 0;
    this.deadline = new Deadline(
      'ms' in limit ? limit.ms : Infinity,
      clock,
      clockOf(limit) === 'wall',
    );
  }

  get isSpent(): boolean {
    return this.spent;
  }

  proceed(): boolean {
    if (this.provisional.length > 0 || this.provisionalClaims) this.creditStep();
    this.spent ||=
      this.steps >= this.maxSteps || this.value <= this.target || this.deadline.hasPassed();
    if (this.spent) return this.credited === undefined;
    this.steps++;
    return true;
  }

  step(): void {
    if (!this.proceed()) throw new BudgetSpent();
  }

  countIteration(): void {
    if (!this.spent) this.iterations++;
  }

  proveBound(bound: number): void {
    if (this.claim('provedBound', bound)) this.target = Math.max(this.target, bound);
  }

  provePart(bound: number): void {
    this.claim('partBound', bound);
  }

  offer(value: number, decode: Decode): void {
    if (value < this.value) this.receive(value, decode);
  }

  admits(given: Measures | Point): boolean {
    const point = this.pointOf(given);
    if (!this.front.admits(point)) return false;
    return !this.provisional.some((offer) => offer.point && covers(offer.point, point));
  }

  offerPoint(given: Measures | Point, decode: Decode): void {
    const point = this.pointOf(given);
    if (this.admits(point)) this.receive(Math.min(this.value, point[0]), decode, [...point]);
  }

  finish(): Outcome {
    const cpuMs = this.deadline.cpuMs();
    const wallMs = this.deadline.wallMs();
    this.creditStep();
    if (!this.credited) throw new Error('the algorithm ended without offering a schedule');
    const front = this.front.sorted().map(({ point, item: decode }) => ({
      values: toMeasures(this.criteria, point),
      schedule: decode(),
    }));
    return {
      value: this.credited.value,
      schedule: front.at(0)?.schedule ?? this.credited.decode(),
      front,
      trace: this.trace,
      steps: this.steps,
      cpuMs,
      wallMs,
      timeToBestMs: this.credited.ms,
      late: this.late,
      ...this.claims,
      ...(this.iterations > 0 && { iterations: this.iterations }),
    };
  }

  private pointOf(given: Measures | Point): Point {
    return Array.isArray(given) ? given : toPoint(this.criteria, given as Measures);
  }

  private receive(value: number, decode: Decode, point?: Point): void {
    const offer = { value, decode, point, ms: this.readClock() };
    if (!this.credited) {
      this.late = this.spent;
      this.credit(offer);
    } else if (!this.spent) {
      this.provisional.push(offer);
    }
    this.value = value;
  }

  private claim(kind: keyof Claims, bound: number): boolean {
    if (!Number.isFinite(bound)) throw new Error(`a bound must be a finite number, not ${bound}`);
    const claims = this.provisionalClaims ?? this.claims;
    if (bound <= (claims[kind] ?? -Infinity)) return false;
    const ms = this.readClock();
    if (this.spent) return false;
    this.provisionalClaims = { ...claims, [kind]: bound };
    if (kind === 'provedBound') this.boundProvedAtMs = ms;
    return true;
  }

  /** Past the deadline, it takes the current step back. */
  private readClock(): number {
    const ms = this.deadline.elapsedMs();
    if (!this.spent && ms > this.deadline.limitMs) {
      this.spent = true;
      this.provisional = [];
      this.provisionalClaims = undefined;
      this.steps--;
    }
    return ms;
  }

  private creditStep(): void {
    const bound = this.provisionalClaims?.provedBound;
    if (bound !== undefined && bound !== this.claims.provedBound) {
      extendBounds(this.trace, this.boundProvedAtMs, bound);
    }
    this.claims = this.provisionalClaims ?? this.claims;
    this.provisionalClaims = undefined;
    for (const offer of this.provisional) this.credit(offer);
    this.provisional = [];
  }

  private credit(offer: Offer): void {
    if (offer.value !== this.credited?.value) {
      extendTrace(this.trace, offer.ms, this.steps, offer.value);
    }
    if (offer.point) this.front.add(offer.point, offer.decode);
    this.credited = offer;
  }
}
