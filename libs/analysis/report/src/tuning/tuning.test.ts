import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { formatTuning, writeTuningReport } from '.';

test('shows inactive parameters as such, and plots only the active values', async () => {
  const settings = [{ search: 'none' }, { search: 'tabu', tenure: 7 }].map((parameters, i) => ({
    id: i + 1,
    parameters,
    runs: 5,
  }));
  const range = { kind: 'integer', min: 2, max: 30, log: true };
  const result = {
    ...{ name: 'trial', algorithm: 'solver', seed: 1, runs: 10, line: '', warnings: [] },
    ...{ settings, elites: settings, best: settings[0], test: null },
    space: [
      { name: 'search', kind: 'choice', choices: ['none', 'tabu'] },
      { name: 'tenure', ...range, when: "search == 'tabu'" },
      { name: 'depth', ...range, when: 'tenure > 20' },
    ],
    races: [{ number: 1, runs: 10, entrants: [{ setting: 1, trials: 5, fate: 'survived' }] }],
  };
  expect(formatTuning(result)).toMatch(/none\W+inactive\W+inactive[^]*tabu\W+7\W+inactive/);

  const folder = mkdtempSync(join(tmpdir(), 'shopbench-report-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await writeTuningReport(result, folder);
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  expect(page).toContain('tenure that were tried, where search');
  expect(page).not.toContain('depth that were tried');
});
