import { counted, exact, list } from '@shopbench/text';
import { criteriaOf, spellOut, titleOf, valueNameOf } from '@shopbench/shop';
import { percentOf } from '../analysis/references';
import { PackedSchedule } from '../packed-schedule';
import type { NewRecord, Report } from '../report';
import { deviation } from '../wording';
import { withoutEmptyColumns, type Block, type Table } from './blocks';
import { overrunMarks, withMarks } from './marks';

export function announceRecords({ records, objective }: Report): string {
  const each = records.map(
    (r) =>
      `${r.instance} (${exact(r.value)}, was ${exact(r.reference)}${r.overran ? ', over budget' : ''})`,
  );
  const subject =
    objective && criteriaOf(objective) ? ` in ${titleOf(valueNameOf(objective))}` : '';
  return `${counted(records.length, 'new record')}${subject} against the references: ${list(each, 4)}.`;
}

export function recordBlocks({ records }: Report): Block[] {
  if (records.length === 0) return [];
  const listings = records.flatMap(({ instance, value, runId, schedule }): Block[] => {
    if (!schedule || schedule instanceof PackedSchedule) return [];
    const title = `The schedule of ${instance} with the value ${exact(value)} (run ${runId})`;
    return [{ kind: 'listing', title, lines: spellOut(schedule) }];
  });
  return [withoutEmptyColumns(recordTable(records)), ...listings, ...pointToJson(records)];
}

function pointToJson(records: NewRecord[]): Block[] {
  const names = records.filter((r) => r.schedule instanceof PackedSchedule).map((r) => r.instance);
  if (names.length === 0) return [];
  const subject = names.length > 1 ? 'schedules' : 'schedule';
  const text = `For the ${subject} of ${list(names, 4)}, too long to list here, see "records" in report.json.`;
  return [{ kind: 'text', text }];
}

function recordTable(records: NewRecord[]): Table {
  const unseen = records.filter(({ schedule }) => !schedule);
  const note = unseen.some(({ runId }) => runId !== null)
    ? `No schedule is shown for ${list(unseen.map(({ instance }) => instance))}: ` +
      'the run improved again after the cut, and only its last schedule is stored.'
    : 'These values come from a file, without schedules, and were not verified.';
  return {
    kind: 'table',
    id: 'records',
    caption: 'The best run on each instance where the reference was beaten. Gaps are in percent.',
    columns: [
      { title: 'Instance' },
      { title: 'Value', format: exact },
      { title: 'Reference', format: exact },
      { title: 'Deviation', format: deviation },
      { title: 'Gap to bound', format: deviation },
      { title: 'Algorithm' },
      { title: 'Budget' },
      { title: 'Seed', format: exact },
    ],
    keyColumns: 1,
    rows: records.map(
      ({ instance, value, reference, lowerBound, algorithm, budget, seed, overran }) => [
        instance,
        withMarks({ value, best: true }, overrunMarks(algorithm, overran)),
        reference,
        reference ? -percentOf(Math.abs(value - reference), reference) : null,
        lowerBound ? percentOf(value - lowerBound, lowerBound) : null,
        algorithm,
        budget || null,
        seed,
      ],
    ),
    notes: unseen.length > 0 ? [note] : [],
  };
}
