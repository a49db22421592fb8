import { exact, formatNumber } from '@shopbench/text/quantities';
import type { JudgedRun, RunStatus } from '@shopbench/sweep';
import { useState } from 'preact/hooks';
import { getJson } from '../api';
import { ExperimentFrame } from '../parts/experiment-frame';
import { Loaded } from '../parts/loaded';
import {
  Bound,
  Deviation,
  hasFront,
  SHORTFALL,
  OverrunMark,
  refutationOf,
  remarksOn,
  Value,
} from '../parts/run-figures';
import { Table, type Column } from '../parts/table';
import { links, type RunFilter } from '../routes';
import { useLive } from '../use-live';

const PAGE_SIZE = 50;
const STATUSES: RunStatus[] = ['done', 'running', 'pending', 'failed', 'cancelled'];

const COLUMNS: Column<JudgedRun>[] = [
  {
    title: 'Run',
    cell: ({ runId }) => (
      <a href={links.run(runId)}>
        <code>{runId.slice(0, 8)}</code>
      </a>
    ),
  },
  { title: 'Status', cell: ({ status }) => <span class={`badge ${status}`}>{status}</span> },
  { title: 'Algorithm', kind: 'name', cell: (run) => run.algorithm },
  { title: 'Instance', kind: 'name', cell: (run) => run.instance },
  { title: 'Seed', kind: 'number', cell: (run) => run.seed },
  { title: 'Budget', cell: (run) => run.budget },
  { title: 'Value', kind: 'number', cell: (run) => run.value !== undefined && <Value run={run} /> },
  {
    title: 'Reference',
    kind: 'number',
    cell: ({ reference, referenceSource }) =>
      reference !== undefined && <span title={referenceSource}>{exact(reference)}</span>,
    // A front's shortfall is not measured from the reference of its value.
    isNeeded: (run) => !hasFront(run),
  },
  {
    title: 'Deviation',
    kind: 'number',
    cell: (run) => run.rpd !== undefined && <Deviation run={run} />,
    isNeeded: (run) => !hasFront(run),
  },
  {
    title: SHORTFALL,
    kind: 'number',
    cell: (run) => run.rpd !== undefined && <Deviation run={run} />,
    isNeeded: hasFront,
  },
  {
    title: 'Bound',
    kind: 'name',
    // For the whole instance, a part proves only the weak bound of the root.
    cell: (run) =>
      run.partBound !== undefined && !refutationOf(run)
        ? `${exact(run.partBound)} in its part`
        : run.provedBound !== undefined && <Bound run={run} />,
    isNeeded: (run) => (run.provedBound ?? run.partBound) !== undefined,
  },
  {
    title: 'CPU ms',
    kind: 'number',
    cell: (run) =>
      run.cpuMs !== undefined && (
        <>
          {formatNumber(run.cpuMs)}
          {run.overran && !run.clock && <OverrunMark />}
        </>
      ),
  },
  {
    title: 'Wall ms',
    kind: 'number',
    cell: (run) =>
      run.wallMs !== undefined && (
        <>
          {formatNumber(run.wallMs)}
          {run.overran && run.clock && <OverrunMark />}
        </>
      ),
    isNeeded: (run) => run.clock === 'wall',
  },
];

export function RunsPage({ name, initial }: { name: string; initial: RunFilter }) {
  const { status = '', algorithm = '', search = '' } = initial;
  const [filter, setFilter] = useState({ status, algorithm, search, offset: 0 });
  const narrow = (change: Partial<typeof filter>) => setFilter({ ...filter, offset: 0, ...change });
  // One more than a page tells whether there is a next one.
  const query = { experiment: name, ...filter, limit: PAGE_SIZE + 1 };
  const runs = useLive((signal) => getJson<JudgedRun[]>('runs', query, signal), {
    key: JSON.stringify(filter),
  });
  return (
    <ExperimentFrame name={name} tab="runs">
      {() => (
        <>
          <div class="toolbar">
            <label>
              Status
              <select
                value={filter.status}
                onChange={(event) => narrow({ status: event.currentTarget.value })}
              >
                <option value="">any</option>
                {STATUSES.map((status) => (
                  <option>{status}</option>
                ))}
              </select>
            </label>
            <label>
              Search
              <input
                type="search"
                placeholder="algorithm, instance or id"
                value={filter.search}
                onInput={(event) => narrow({ search: event.currentTarget.value })}
              />
            </label>
            {filter.algorithm && (
              <button title="Show all algorithms" onClick={() => narrow({ algorithm: '' })}>
                Only {filter.algorithm} ×
              </button>
            )}
            <div class="controls">
              <button
                disabled={filter.offset === 0}
                onClick={() => narrow({ offset: filter.offset - PAGE_SIZE })}
              >
                Previous
              </button>
              <button
                disabled={(runs.data?.length ?? 0) <= PAGE_SIZE}
                onClick={() => narrow({ offset: filter.offset + PAGE_SIZE })}
              >
                Next
              </button>
            </div>
          </div>
          <Loaded live={runs}>
            {(rows) => (
              <Table
                label="Runs"
                columns={COLUMNS}
                rows={rows.slice(0, PAGE_SIZE)}
                keyOf={(run) => run.runId}
                noteOn={(run) => run.error?.split('\n')[0] ?? remarksOn(run).join(' ')}
                empty="No run matches."
              />
            )}
          </Loaded>
        </>
      )}
    </ExperimentFrame>
  );
}
