import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadExperiment } from '@shopbench/experiment';
import { buildReport } from '@shopbench/report';
import { expandGrid, hashProgram, verifyOutcome } from '@shopbench/sweep';
import { describe, expect, test } from 'vitest';
import { connect, createDatabase, freshStore, openTestStore } from './support/database';
import { readViews } from './support/views';

// Each folder holds what one released format wrote. Add folders; never change one.
describe.each(readdirSync('e2e/fixtures').filter((name) => name.startsWith('format-')))(
  '%s',
  (format) => {
    const path = (name) => join('e2e/fixtures', format, name);
    const unpack = (name) => gunzipSync(readFileSync(path(name))).toString();
    const archives = readdirSync(path('.')).filter((name) => name.endsWith('.jsonl.gz'));

    async function expectWhole(store, sql) {
      // Views may gain columns.
      const released = JSON.parse(unpack('views.json.gz'));
      // The one correction: a front's run deviates by its hypervolume, as in the report.
      const ofFronts = released.run_results.filter(({ objective }) => objective === 'pareto');
      for (const run of ofFronts) run.rpd = expect.any(Number);
      await store.updateIndicators();
      const views = await readViews(sql, released);
      expect(views).toMatchObject(released);
      expect(await sql`select from run_indicators where epsilon is not null`).toHaveLength(
        ofFronts.length,
      );
      for (const experiment of new Set(ofFronts.map((run) => run.experiment))) {
        const { comparisons } = await buildReport(store, experiment);
        const reported = comparisons.flatMap(({ budget, results }) =>
          results.map(({ instance, algorithm, meanRpd }) => {
            return { budget, instance, algorithm, rpd: expect.closeTo(meanRpd, 10) };
          }),
        );
        const means = await sql`
          select budget, instance, algorithm, avg(rpd) as rpd from run_results
          where experiment = ${experiment} and in_report group by 1, 2, 3`;
        expect([...means]).toEqual(expect.arrayContaining(reported));
        expect(means).toHaveLength(reported.length);
      }
      for (const { run_id } of await sql`select run_id from run_results where status = 'done'`) {
        const { instance, task, outcome } = await store.run(run_id);
        await verifyOutcome(instance, task, outcome);
      }
      const { experiments } = await store.status();
      expect(experiments).toHaveLength(archives.length);
      for (const { name } of experiments)
        expect((await buildReport(store, name)).comparisons).not.toEqual([]);
    }

    test('its database opens whole', async () => {
      const { url, sql } = await createDatabase();
      const restorer = connect(url, 1);
      await restorer.unsafe(unpack('dump.sql.gz'));
      await restorer.end();
      await expectWhole(await openTestStore(url), sql);
    });

    test('its archives import whole', async () => {
      const { store, sql } = await freshStore();
      for (const archive of archives) await store.importArchive(path(archive));
      await expectWhole(store, sql);
    });

    test('its experiment files still name the same runs', async () => {
      const stored = JSON.parse(unpack('views.json.gz')).run_results;
      for (const file of readdirSync(path('.')).filter((name) => name.endsWith('.yaml'))) {
        const { grid, programs } = await loadExperiment(path(file), { cacheFolder: path('.') });
        const earlier = stored.filter(
          ({ experiment, in_report }) => experiment === grid.name && in_report,
        );
        // A new revision of an algorithm makes new runs, as it should, so we ask for the stored one.
        for (const algorithm of grid.algorithms) {
          const program = programs.get(algorithm.programHash);
          const run = earlier.find((one) => one.algorithm === algorithm.label);
          if (run && program.kind === 'built-in') {
            algorithm.programHash = hashProgram({ ...program, revision: Number(run.revision) });
          }
        }
        const builtIn = [...expandGrid(grid)].filter(
          ({ task }) => (programs.get(task.programHash)?.kind ?? 'built-in') === 'built-in',
        );
        expect(builtIn.length).toBeGreaterThan(0);
        expect(earlier.map(({ run_id }) => run_id)).toEqual(
          expect.arrayContaining(builtIn.map(({ id }) => id)),
        );
      }
    });
  },
);
