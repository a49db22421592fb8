import { counted } from '@shopbench/text/quantities';
import type { RowBatch } from '@shopbench/sweep';
import { useState } from 'preact/hooks';
import { messageOf, post } from '../api';
import { EXAMPLE_QUERIES } from '../example-queries';
import { Heading } from '../parts/heading';
import { Alert } from '../parts/loaded';
import { Table, type Column } from '../parts/table';

type Answer = RowBatch & { hasMore: boolean };

export function SqlPage() {
  const [query, setQuery] = useState(
    sessionStorage.getItem('query') ?? EXAMPLE_QUERIES['Mean deviation'],
  );
  const [state, setState] = useState<{ answer?: Answer; error?: string; isBusy?: boolean }>({});

  async function attempt(text: string, work: () => Promise<Answer | undefined>) {
    setQuery(text);
    sessionStorage.setItem('query', text);
    setState({ isBusy: true });
    setState(
      await work().then(
        (answer) => ({ answer }),
        (error: unknown) => ({ error: messageOf(error) }),
      ),
    );
  }
  const run = (text: string) =>
    attempt(text, async () => (await post('sql', { query: text })).json());
  const download = () =>
    attempt(query, async () => {
      const href = URL.createObjectURL(await (await post('sql.csv', { query })).blob());
      Object.assign(document.createElement('a'), { href, download: 'shopbench.csv' }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      return state.answer;
    });

  return (
    <>
      <Heading text="SQL" />
      <p class="muted">
        Read-only. The views are <code>run_results</code>, <code>run_traces</code>,{' '}
        <code>run_schedules</code>, <code>run_fronts</code>, <code>run_indicators</code>,{' '}
        <code>run_failures</code> and <code>refuted_bounds</code>.
      </p>
      <div class="toolbar" role="group" aria-label="Examples">
        <span class="muted">Examples</span>
        {Object.entries(EXAMPLE_QUERIES).map(([title, text]) => (
          <button onClick={() => run(text)}>{title}</button>
        ))}
      </div>
      <textarea
        aria-label="Query"
        rows={11}
        spellcheck={false}
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={(event) =>
          event.key === 'Enter' &&
          (event.ctrlKey || event.metaKey) &&
          run(event.currentTarget.value)
        }
      />
      <div class="toolbar">
        <button class="primary" onClick={() => run(query)}>
          Run
        </button>
        <button onClick={download}>Download CSV</button>
        <span class="muted" role="status">
          {state.isBusy ? 'Running…' : describe(state.answer)}
        </span>
      </div>
      <Alert message={state.error} />
      {state.answer && (
        <Table
          label="Result"
          columns={columnsOf(state.answer)}
          rows={state.answer.rows}
          empty="The query returned no rows."
        />
      )}
    </>
  );
}

function describe(answer: Answer | undefined): string {
  if (!answer) return 'Ctrl+Enter runs the query.';
  const rows = counted(answer.rows.length, 'row');
  return answer.hasMore ? `The first ${rows}; the CSV has them all.` : rows;
}

function columnsOf({ columns, rows }: Answer): Column<unknown[]>[] {
  return columns.map((title, index) => ({
    title,
    kind: rows.some((row) => typeof row[index] === 'number') ? 'number' : undefined,
    cell: ({ [index]: value }) =>
      value === null || typeof value === 'string' ? value : JSON.stringify(value),
  }));
}
