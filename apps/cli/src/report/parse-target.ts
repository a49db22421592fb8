import { InputError, quote } from '@shopbench/text';

/** Reads `--target`, with or without its percent sign. */
export function parseTarget(text: string): number {
  const [, digits] = /^\s*(\d{1,9}(?:\.\d+)?|\.\d+)\s*%?\s*$/.exec(text) ?? [];
  if (digits) return Number(digits);
  throw new InputError(
    `--target takes a percentage above the reference, as in 0, 0.5 or 2, not ${quote(text)}.`,
  );
}
