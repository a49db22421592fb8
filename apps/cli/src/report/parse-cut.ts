import { InputError, quote } from '@shopbench/text';
import type { Cut } from '@shopbench/report';

/** Reads `--at`. A formula need not be linear in t, so the experiment's own is evaluated again. */
export async function parseCut(text: string): Promise<Cut> {
  const [, unit, digits] = /^\s*(t|ms)\s*=(.+)$/.exec(text) ?? [];
  const amount = Number(digits);
  if (!(amount > 0 && Number.isFinite(amount))) {
    throw new InputError(
      `--at takes a budget above zero, as in t=30 or ms=500, not ${quote(text)}.`,
    );
  }
  if (unit === 'ms') return { label: `${amount} ms`, limits: () => () => amount };

  const { limitAt } = await import('@shopbench/experiment');
  return {
    label: `t=${amount}`,
    t: amount,
    limits: (source) => {
      const limitOf = limitAt(source, amount);
      return (instance) => {
        const limit = limitOf(instance);
        if ('ms' in limit) return limit.ms;
        throw new InputError('--at cuts time, but this budget is in steps.');
      };
    },
  };
}
