import { formatTable } from '@shopbench/command-line';
import { gapOrNull, type RecordRow } from '@shopbench/records';
import { counted } from '@shopbench/text';

export function formatRecordRows(rows: RecordRow[]): string {
  return [tabulate(rows), ...tabulateRepeatable(rows), ...dateOfRecords(rows)].join('\n\n');
}

function tabulate(rows: RecordRow[]): string {
  return formatTable(
    [
      'instance',
      'objective',
      'value',
      'lower bound',
      'gap %',
      'optimal',
      'published',
      'change %',
      'source',
    ],
    rows.map((row) => [
      row.instance,
      row.objective,
      row.value,
      row.lowerBound,
      rounded(row.gap),
      row.provers ? counted(row.provers, 'prover') : row.optimal ? 'yes' : '',
      row.published,
      rounded(gapOrNull(row.value, row.published)),
      row.source,
    ]),
  );
}

function tabulateRepeatable(rows: RecordRow[]): string[] {
  const records = rows.flatMap(({ repeatable, instance, published }) =>
    repeatable ? { instance, published, ...repeatable } : [],
  );
  if (records.length === 0) return [];
  return [
    'The schedules of these records are too large to ship, so the published values stay the references.',
    formatTable(
      ['instance', 'value', 'published', 'change %', 'algorithm', 'revision'],
      records.map(({ instance, value, published, run }) => [
        instance,
        value,
        published,
        rounded(gapOrNull(value, published)),
        run.algorithm,
        run.revision,
      ]),
    ),
    'With that revision of the algorithm, these commands repeat them on any machine:',
    records.map(({ command }) => command).join('\n'),
  ];
}

/** The job shops' published values come from one dated table, which others go on improving. */
function dateOfRecords(rows: RecordRow[]): string[] {
  const beaten = rows.filter(({ machineOrders, repeatable }) => machineOrders ?? repeatable);
  return [...new Set(beaten.map(({ publishedSource }) => publishedSource))].map(
    (source) =>
      `Our job-shop records are against the table of ${source}. Others may have found lower values.`,
  );
}

function rounded(share: number | null): number | null {
  return share === null ? null : Number(share.toFixed(2));
}
