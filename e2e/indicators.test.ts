import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildReport } from '@shopbench/report';
import { expect, test } from 'vitest';
import { BRIEF_RUN, scratchFolder, shopbench } from './support/cli';
import { createDatabase, eventually, openTestStore } from './support/database';
import { writeExperiment } from './support/experiments';
import { startCoordinator } from './support/services';

/** Prints twenty random orders, of which shopbench keeps the front. */
const SAMPLER = `let state = Number(process.argv[2]);
for (let line = 0; line < 20; line++) {
  const keys = Array.from({ length: 50 }, () => (state = (state * 48271) % 2147483647));
  console.log(JSON.stringify({ sequence: [...keys.keys()].sort((a, b) => keys[a] - keys[b]) }));
}`;

test("SQL and the dashboard give a front's run the report's number, or none", async () => {
  const folder = scratchFolder();
  const { url, sql } = await createDatabase();
  writeFileSync(join(folder, 'sampler.js'), SAMPLER);
  const file = writeExperiment(folder, {
    objective: ['makespan', 'flowtime'],
    algorithms: [{ label: 'sampler', command: ['node', './sampler.js', '{seed}'] }],
    budget: { ms: 60_000 },
    seeds: 3,
  });
  const env = { SHOPBENCH_DATABASE_URL: url };
  expect(await shopbench(folder, [...BRIEF_RUN, file], { env })).toMatchObject({ exitCode: 0 });
  const store = await openTestStore(url);
  const means = () => sql`
    select measure, avg(rpd) as rpd, avg(hypervolume) as hypervolume, avg(shortfall) as shortfall,
           avg(igd_plus) as "igdPlus", avg(epsilon) as epsilon
    from run_results join run_indicators using (run_id) where in_report group by 1`;
  const reported = async () => {
    const [{ indicators, algorithms }] = (await buildReport(store, 'trial')).comparisons;
    const { name, ...figures } = { ...indicators.algorithms[0], rpd: algorithms[0].meanRpd };
    expect(figures.rpd).toBeGreaterThan(0);
    const near = Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 10)]);
    return { measure: 'hypervolume', ...Object.fromEntries(near) };
  };

  for await (const { rows } of store.query('select rpd from run_results'))
    expect(rows).toEqual(new Array(3).fill([expect.any(Number)]));
  const ofThree = await reported();
  expect(await means()).toEqual([ofThree]);
  expect(
    await sql`select run_id, point, jsonb_object_agg(name, value) as measures
              from run_points group by 1, 2 order by 1, 2`,
  ).toEqual(await sql`select run_id, point, measures from run_fronts order by 1, 2`);

  // The best run leaves the report, as it does when its seed leaves the file.
  await sql`update runs set edition = 0 where id = (select run_id from run_results order by rpd limit 1)`;
  expect(await means()).toMatchObject([{ rpd: null, igdPlus: null }]);
  const ofTwo = await reported();
  const { dashboard } = await startCoordinator(url);
  // Without anybody asking, for those who read the database with other tools.
  await eventually(means).toEqual([ofTwo]);

  await sql`delete from indicators`;
  const get = async (path) => (await fetch(`${dashboard}/api/${path}?experiment=trial`)).json();
  const [a, b] = await get('runs');
  expect({ measure: a.measure, rpd: (a.rpd + b.rpd) / 2 }).toEqual({
    measure: 'hypervolume',
    rpd: ofTwo.rpd,
  });
  expect((await get('findings')).leaders).toMatchObject([
    { measure: 'hypervolume', meanRpd: ofTwo.rpd },
  ]);
  expect(await means()).toEqual([ofTwo]);
  expect(await store.delete('trial')).toBe(3);
});
