import type { SettingStanding } from '@shopbench/sweep';
import { getJson } from '../api';
import { links } from '../routes';
import { useResults, type Experiment } from '../use-experiments';
import { Loaded } from './loaded';
import { OVERRUN_NOTE, OverrunMark, percent } from './run-figures';
import { Table, type Column } from './table';

function columnsFor(name: string, rows: SettingStanding[]): Column<SettingStanding>[] {
  // No single setting need have all parameters, as each lacks its inactive ones.
  const samples = new Map(rows.flatMap(({ parameters }) => Object.entries(parameters)));
  const count = (title: string, key: 'open' | 'failed' | 'testRuns'): Column<SettingStanding> => ({
    title,
    kind: 'number',
    cell: (setting) => setting[key] || null,
    isNeeded: (setting) => setting[key] > 0,
  });
  return [
    { title: 'Place', kind: 'number', cell: ({ place }) => place },
    ...[...samples].map(([title, sample]): Column<SettingStanding> => ({
      title,
      kind: typeof sample === 'number' ? 'number' : 'name',
      cell: ({ parameters }) =>
        Object.hasOwn(parameters, title) ? (
          String(parameters[title])
        ) : (
          <span class="muted">inactive</span>
        ),
    })),
    { title: 'Trials', kind: 'number', cell: ({ done }) => done },
    {
      title: 'Behind the first',
      kind: 'number',
      cell: ({ behind, overruns }) =>
        behind !== undefined && (
          <>
            {percent(behind)}
            {overruns > 0 && <OverrunMark />}
          </>
        ),
    },
    count('Under way', 'open'),
    count('Failed', 'failed'),
    count('Test runs', 'testRuns'),
    {
      title: 'Runs',
      cell: ({ label }) => <a href={links.runs(name, { algorithm: label })}>show</a>,
    },
  ];
}

export function SettingsTable({ experiment }: { experiment: Experiment }) {
  const { name } = experiment;
  const settings = useResults(experiment, (signal) =>
    getJson<SettingStanding[]>('settings', { experiment: name }, signal),
  );
  return (
    <Loaded live={settings}>
      {(rows) => (
        <>
          <p class="muted">
            Races keep good settings longer, so these stand by their trials, and then by their
            ranks. Each is held against the first on the trials that both finished.{' '}
            <code>shopbench tune</code> names the winner.
          </p>
          <Table
            label="Settings"
            columns={columnsFor(name, rows)}
            rows={rows}
            keyOf={({ label }) => label}
            empty="No setting has been tried yet."
          />
          {rows.some(({ overruns }) => overruns > 0) && <p class="muted">{OVERRUN_NOTE}</p>}
        </>
      )}
    </Loaded>
  );
}
