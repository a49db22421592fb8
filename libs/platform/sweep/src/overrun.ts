import type { RunSummary } from './results';

/** What a command may take beyond its budget to start up and to print: 25 ms at 100, 5 % at length. */
export function toleranceMs(budgetMs: number): number {
  return Math.max(10, Math.min(100, budgetMs / 4), budgetMs / 20);
}

export type Timing = Pick<RunSummary, 'cpuMs' | 'wallMs' | 'budgetMs' | 'clock'>;

/** How long a run took on the clock of its budget. */
export function usedMs({ cpuMs, wallMs, clock }: Timing): number | undefined {
  return clock === 'wall' ? wallMs : cpuMs;
}

/** One tolerance to finish and one to answer our signal. The view `run_results` has the same rule. */
export function overran(run: Timing): boolean {
  const { budgetMs } = run;
  return budgetMs !== undefined && (usedMs(run) ?? 0) > budgetMs + 2 * toleranceMs(budgetMs);
}
