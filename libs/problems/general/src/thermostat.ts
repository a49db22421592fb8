import type { Random } from '@shopbench/search';

/** The factor by which each rise pulls the estimate of the median towards itself. */
const PULL = 1.02;
/** Keeps the estimate finite. */
const HIGHEST_RISE = 1e300;

/** The Metropolis rule, with temperatures as shares of the median rise, so that it needs no scale. */
export class Thermostat {
  /** Zero until the first rise. */
  medianRise = 0;

  constructor(private readonly random: Random) {}

  accepts(rise: number, temperature: number): boolean {
    if (!(rise > 0)) return rise <= 0;
    const capped = Math.min(rise, HIGHEST_RISE);
    this.medianRise = this.medianRise * (capped > this.medianRise ? PULL : 1 / PULL) || capped;
    return this.random.chance(Math.exp(-(rise / this.medianRise) / temperature));
  }
}
