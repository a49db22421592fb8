import { counted, formatDuration, formatNumber } from '@shopbench/text/quantities';
import type { ComponentChildren } from 'preact';
import { links } from '../routes';
import type { Experiment } from '../use-experiments';
import { Controls } from './controls';
import { FindingsLine } from './findings-line';
import { Moment } from './moment';
import { Refutations } from './refutations';

interface Props {
  experiment: Experiment;
  title: ComponentChildren;
  onChange(): void;
}

export function ExperimentCard({ experiment, title, onChange }: Props) {
  const { name, problem, objective, state, total, done, runsPerMinute, secondsLeft } = experiment;
  const figures = [
    `${formatNumber(done)} of ${counted(total, 'run')} done`,
    ...(['running', 'failed', 'cancelled'] as const).map(
      (status) => experiment[status] > 0 && `${formatNumber(experiment[status])} ${status}`,
    ),
    state === 'running' && runsPerMinute > 0 && `${formatNumber(runsPerMinute, 1)} runs a minute`,
    secondsLeft !== undefined && `${formatDuration(secondsLeft)} left`,
  ];
  const summary = figures.filter(Boolean).join(' · ');
  const shownState = experiment.stopped ? 'stopped' : state;
  const isPacked = experiment.stopped && experiment.packed.length > 0;
  return (
    <section class="card" aria-label={name}>
      <div class="card-head">
        {title}
        <span class={`badge ${shownState}`}>{isPacked ? 'packed' : shownState}</span>
        {experiment.isTuning && <span class="badge">tuning</span>}
        <span class="muted">
          {problem}, {objective}
        </span>
        <Controls experiment={experiment} onChange={onChange} />
      </div>
      <div
        class="bar"
        role="progressbar"
        aria-label="Progress"
        aria-valuemax={total}
        aria-valuenow={done}
        aria-valuetext={summary}
      >
        {(['done', 'failed', 'running'] as const).map((status) => (
          <span class={status} style={{ width: `${(100 * experiment[status]) / (total || 1)}%` }} />
        ))}
      </div>
      <p class="figures apart">
        <span>{summary}</span>
        <span>
          Started <Moment at={experiment.createdAt} />
          {experiment.lastFinishedAt && (
            <>
              , last run <Moment at={experiment.lastFinishedAt} />
            </>
          )}
        </span>
      </p>
      {done > 0 && <FindingsLine experiment={experiment} />}
      <Refutations runIds={experiment.refutedRunIds} />
      {experiment.overruns > 0 && (
        <p class="notice">
          † {counted(experiment.overruns, 'run')} overran the time budget, so this is no comparison
          at equal time.
        </p>
      )}
      {experiment.waiting.map((reason) => (
        <p class="notice">{reason}</p>
      ))}
      {experiment.failures.map(({ reason, runs, exampleRunId }) => (
        <div class="failure">
          <a href={runs > 1 ? links.runs(name, { status: 'failed' }) : links.run(exampleRunId)}>
            {counted(runs, 'run')} failed
          </a>
          {runs > 1 && (
            <>
              , such as <a href={links.run(exampleRunId)}>{exampleRunId.slice(0, 8)}</a>
            </>
          )}
          <pre>{reason}</pre>
        </div>
      ))}
    </section>
  );
}
