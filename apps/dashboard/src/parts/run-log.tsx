import type { RunSummary } from '@shopbench/sweep';
import { getJson } from '../api';
import { useLive } from '../use-live';
import { Loaded } from './loaded';

export function RunLog({ run: { runId, status, attempts } }: { run: RunSummary }) {
  const answer = useLive((signal) => getJson<{ log?: string }>('run-log', { id: runId }, signal), {
    key: `${runId} ${status} ${attempts}`,
    isStale: () => false,
  });
  return (
    <Loaded live={answer}>
      {({ log }) =>
        log && (
          <section aria-label="Log">
            <h2 class="part">Log</h2>
            <pre class="card log" tabIndex={0}>
              {log}
            </pre>
          </section>
        )
      }
    </Loaded>
  );
}
