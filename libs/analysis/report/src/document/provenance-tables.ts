import { briefReason, failureCause } from '@shopbench/sweep';
import { exact, fixed, groupBy, list } from '@shopbench/text';
import type { Failure, Report } from '../report';
import { deviation } from '../wording';
import type { Table } from './blocks';
import { figureCell, nameCell } from './marks';

const MAX_OPEN_ROWS = 20;
const MAX_REASON_LENGTH = 300;

export function runTable({ comparisons }: Report): Table {
  return {
    kind: 'table',
    id: 'runs',
    caption:
      'The runs of each algorithm; late ones had no schedule within the budget. The deviation ' +
      'is over all instances that the algorithm finished, so it compares only where they are the same.',
    columns: [
      { title: 'Algorithm' },
      { title: 'Budget' },
      ...['Done', 'Late', 'Failed', 'Missing', 'Instances'].map((title) => ({
        title,
        format: exact,
      })),
      { title: 'Deviation', format: deviation },
      { title: 'Speed score', format: fixed(1) },
    ],
    keyColumns: 2,
    rows: comparisons.flatMap(({ budget, algorithms }) =>
      algorithms
        .filter(({ quotedFrom }) => quotedFrom === null)
        .map(({ runs, own, meanSpeedScore, ...algorithm }) => [
          nameCell(algorithm),
          budget || null,
          runs.done,
          runs.late,
          runs.failed,
          runs.missing,
          own.instances,
          figureCell(own.meanRpd, algorithm),
          meanSpeedScore,
        ]),
    ),
  };
}

export function failureTable({ failures }: Report): Table {
  const shorten = (text: string) =>
    text.length > MAX_REASON_LENGTH ? `${text.slice(0, MAX_REASON_LENGTH)}…` : text;
  const groups = [...groupBy(failures, ({ error }) => failureCause(error ?? '')).values()];
  const named = (same: Failure[], field: 'algorithm' | 'instance' | 'budget' | 'seed') =>
    list([...new Set(same.map((failure) => String(failure[field] ?? '')))].filter(Boolean), 4) ||
    null;
  return {
    kind: 'table',
    id: 'failed-runs',
    caption: `The runs that failed, by cause.${failures.at(0)?.runId ? ' "shopbench logs RUN_ID" shows the log of an example.' : ''}`,
    columns: [
      ...['Instance', 'Algorithm', 'Budget', 'Seed', 'Reason'].map((title) => ({
        title,
        prose: true,
      })),
      { title: 'Runs', format: exact },
      { title: 'Example' },
    ],
    keyColumns: 4,
    rows: groups
      .sort((a, b) => b.length - a.length)
      .map((same) => [
        ...(['instance', 'algorithm', 'budget', 'seed'] as const).map((field) =>
          named(same, field),
        ),
        same[0].error && shorten(briefReason(same[0].error)),
        same.length,
        same[0].runId,
      ]),
    folded: groups.length > MAX_OPEN_ROWS,
  };
}

export function commitTable({ commits }: Report): Table {
  return {
    kind: 'table',
    id: 'commits',
    caption:
      "The git commits of the experiment file's repository when the finished runs were submitted.",
    columns: [{ title: 'Commit' }, { title: 'Working tree' }, { title: 'Runs', format: exact }],
    keyColumns: 1,
    rows: commits.map(({ commit, clean, runs }) => [
      commit.slice(0, 12),
      clean === null ? 'unknown' : clean ? 'clean' : 'with uncommitted changes',
      runs,
    ]),
    folded: commits.length > MAX_OPEN_ROWS,
  };
}

export function missingTable({ comparisons }: Report): Table {
  const rows = comparisons.flatMap(({ budget, missing }) =>
    missing.map(({ instance, algorithm, status, seeds }) => [
      instance,
      algorithm,
      budget || null,
      status,
      list(seeds.map(String), 12) || null,
    ]),
  );
  return {
    kind: 'table',
    id: 'missing-runs',
    caption: 'The runs that are missing.',
    columns: ['Instance', 'Algorithm', 'Budget', 'Status', 'Seeds'].map((title) => ({ title })),
    keyColumns: 3,
    rows,
    folded: rows.length > MAX_OPEN_ROWS,
  };
}

export function originTable({ origins }: Report): Table {
  return {
    kind: 'table',
    id: 'reused-runs',
    caption: 'The runs that were reused, and the experiments that made them.',
    columns: [
      ...['Algorithm', 'Budget', 'Made by'].map((title) => ({ title })),
      { title: 'Runs', format: exact },
    ],
    keyColumns: 2,
    rows: origins.map(({ algorithm, budget, experiment, runs }) => [
      algorithm,
      budget,
      experiment,
      runs,
    ]),
    folded: origins.length > MAX_OPEN_ROWS,
  };
}

export function algorithmTable({ algorithms }: Report): Table {
  const rows = algorithms.flatMap(({ label, name, revision = null, parameters = {} }) => {
    const settings = Object.entries(parameters).map(([key, value]) => `${key}=${value}`);
    return name === undefined ? [] : [[label, name, revision, settings.join(', ') || null]];
  });
  return {
    kind: 'table',
    id: 'algorithms',
    caption: 'The algorithms, with their revisions and all parameters.',
    columns: [
      ...['Label', 'Algorithm', 'Revision'].map((title) => ({ title })),
      { title: 'Parameters', prose: true },
    ],
    keyColumns: 1,
    rows,
    folded: rows.length > MAX_OPEN_ROWS,
  };
}

export function hardwareTable({ hardware }: Report): Table {
  return {
    kind: 'table',
    id: 'hardware',
    caption: 'The hardware and software of the finished runs. A higher speed score is faster.',
    columns: [
      { title: 'CPU', prose: true },
      { title: 'shopbench' },
      { title: 'Runtime' },
      { title: 'Nodes', format: exact },
      { title: 'Lowest score', format: fixed(1) },
      { title: 'Highest score', format: fixed(1) },
      { title: 'Runs', format: exact },
    ],
    keyColumns: 1,
    rows: hardware.map((kind) => [
      kind.cpuModel,
      kind.version,
      kind.runtime,
      kind.nodes.length,
      kind.lowestSpeedScore,
      kind.highestSpeedScore,
      kind.runs,
    ]),
  };
}
