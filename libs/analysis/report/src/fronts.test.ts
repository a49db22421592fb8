import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { frontOf } from '@shopbench/shop';
import { describe, expect, test } from 'vitest';
import { blocksOf, reportOn, summaryOf, tableOf } from '../test/reading';
import { scratchFolder } from '../test/scratch';
import { grid, references } from '../test/sweep';
import { buildReportFromFile } from './read-results';
import { renderSvg } from './render/svg';
import { writeReport } from './write-report';

const close = (value) => expect.closeTo(value, 10);

/** `[[0, 4], [4, 0]]` from `'0,4 4,0'`. */
const pointsIn = (text) => text.split(' ').map((point) => point.split(',').map(Number));

function reportOnFronts(criteria, runs) {
  const withFronts = runs.map(([algorithm, instance, points]) => ({
    ...{ algorithm, instance, value: points[0][0] },
    front: points.map((point) => Object.fromEntries(criteria.map((name, i) => [name, point[i]]))),
  }));
  return reportOn(withFronts, { objective: frontOf(criteria) });
}

describe('fronts of any objectives', () => {
  const criteria = ['foundBy', 'co2[kg].x_1'];
  const runs = [
    ['a', 'i1', pointsIn('-2,4 0,2 2,0')],
    ['a', 'i1', pointsIn('-2,4 2,0')],
    ['b', 'i1', pointsIn('0,4 2,0')],
    ['b', 'i1', pointsIn('2,4')],
    ['a', 'i2', pointsIn('0.5,1')],
    ['b', 'i2', pointsIn('1.5,1')],
  ];

  test('have the indicators that can be worked out by hand', async () => {
    const { fronts, comparisons, method, bibliography } = await reportOnFronts(criteria, runs);
    expect(fronts[0]).toMatchObject({
      hypervolume: close(0.46),
      referencePoint: { foundBy: close(2.4), 'co2[kg].x_1': close(4.4) },
    });
    expect(fronts[0].points[1]).toEqual({
      values: { foundBy: 0, 'co2[kg].x_1': 2 },
      foundBy: [{ algorithm: 'a', budget: '100 ms', runs: 1 }],
    });
    const [{ indicators, results, pairs }] = comparisons;
    expect(indicators.results).toMatchObject([
      { hypervolume: close(0.335), igdPlus: close(1 / 12), epsilon: 0.25 },
      {
        hypervolume: close(0.085),
        igdPlus: close((1 / 3 + (2 + 0.5 ** 0.5) / 3) / 2),
        epsilon: 0.75,
      },
      { hypervolume: close(1.21), shortfall: 0, igdPlus: 0, epsilon: 0 },
      { hypervolume: close(0.11), igdPlus: 1, epsilon: 1 },
    ]);
    expect(results.map(({ meanRpd }) => close(meanRpd))).toEqual(
      indicators.results.map(({ shortfall }) => shortfall),
    );
    expect(pairs).toMatchObject([{ n: 2, better: 2 }]);
    expect(indicators.pairs.epsilon).toMatchObject([{ n: 2, meanDifference: -0.75, t: close(-3) }]);
    const bCoversA = (1 / 3 + 1 / 2) / 4 / 2;
    expect(indicators.coverage).toMatchObject([
      { aCoversB: 1, bCoversA: close(bCoversA), meanDifference: close(bCoversA - 1), better: 2 },
    ]);
    expect(indicators.attainment[0]).toMatchObject({ best: runs[0][2], worst: runs[1][2] });
    expect(method.join()).toContain('The reference point is 1.1');
    expect(bibliography.map(({ key }) => key)).toEqual(
      expect.arrayContaining(['fonseca1996', 'ishibuchi2015', 'zitzler2003']),
    );
  });

  test('are drawn whatever the objectives are called', async () => {
    const blocks = blocksOf(await reportOnFronts(criteria, runs));
    for (const id of ['front-i1', 'front-i2', 'attainment-i1', 'attainment-i2']) {
      const svg = await renderSvg(blocks.find((block) => block.id === id));
      expect(svg).toContain('>co2[kg].x_1<');
      expect(svg).not.toMatch(/NaN|undefined/);
    }
  });

  test('are sampled in documents and whole in spreadsheets', async () => {
    const points = Array.from({ length: 1000 }, (_, i) => [i, -i, i % 7, i % 5, i % 3]);
    const report = await reportOnFronts([...'vwxyz'], [['a', 'i1', points]]);
    const { rows } = tableOf(report, 'front-samples');
    expect([rows.length, rows[0][1], rows.at(-1)[1]]).toEqual([50, 0, 999]);
    const folder = scratchFolder();
    await writeReport(report, folder, { formats: ['csv'] });
    expect(readFileSync(join(folder, 'tables/fronts.csv'), 'utf8').split('\n')).toHaveLength(1002);
  });
});

describe('fronts from a file', () => {
  const HEADER = 'instance,algorithm,seed,cost,energy';
  function read(lines, options) {
    const file = join(scratchFolder(), 'fronts.csv');
    writeFileSync(file, lines.join('\n'));
    return buildReportFromFile(file, { objectives: 'cost,energy', ...options });
  }

  test('lose their dominated rows, and say what was not used', async () => {
    const report = await read([
      `${HEADER},point`,
      ...['x,a,1,2,0,1', 'x,a,1,-2,4,2', 'x,a,1,2,4,3', 'x,a,1.0,2,0,4'],
      ...['x,a,2,0,1e-9,1', 'x,a,2,-2,4,2', 'x,b,1,0,4,1', 'x,b,2,NA,NA,1'],
    ]);
    expect(report.warnings).toEqual([expect.stringContaining('within a run: 2 of 8 rows')]);
    expect(report.notes.join()).toContain('Not used: "point"');
    expect(report.fronts[0].points.map(({ values }) => Object.values(values))).toEqual(
      pointsIn('-2,4 0,1e-9 2,0'),
    );
    expect(report.comparisons[0].algorithms.map(({ runs }) => runs)).toMatchObject([
      { done: 2, missing: 0 },
      { done: 1, missing: 1 },
    ]);
  });

  test.each([
    ['one objective', [HEADER, 'x,a,1,1,2'], { objectives: 'cost' }, '2 to 5 columns'],
    ['an objective twice', [HEADER, 'x,a,1,1,2'], { objectives: 'cost,Cost' }, '"cost" twice'],
    [
      'a misspelt heading',
      [HEADER, 'x,a,1,1,2'],
      { objectives: 'cost,enrgy' },
      'no column "enrgy"',
    ],
    ['half a point', [HEADER, 'x,a,1,1,2', 'x,a,1,2,'], {}, 'no value under "energy"'],
    ['a seed left out', [HEADER, 'x,a,1,1,2', 'x,a,,2,1'], {}, '"seed" is empty'],
    ['a failed run with points', [HEADER, 'x,a,1,1,2', 'x,a,1,failed,'], {}, 'of the same run'],
    [
      'two variants as one run',
      [`${HEADER},variant`, 'x,a,1,1,2,fast', 'x,a,1,2,1,slow'],
      {},
      'several fronts',
    ],
    [
      'runs under an unknown heading',
      [
        'instance,algorithm,k,cost,energy',
        'x,a,1,1,4',
        'x,a,1,2,3',
        'x,a,2,3,2',
        'x,b,1,1,5',
        'x,b,2,2,2',
      ],
      {},
      '--column seed=k',
    ],
  ])('are refused with %s', async (_, lines, options, message) => {
    await expect(read(lines, options)).rejects.toThrow(message);
  });
});

test('each feature that varies groups the deviations', async () => {
  const facts = references(100, 100, 100, 100);
  [10, 2, 10].forEach((factories, i) => (facts[`i${i + 1}`].features = { factories, kind: 'x' }));
  const report = await reportOn(grid({ a: [101, 102, 105, 100], b: [100, 104, 102, 100] }), {
    facts,
  });
  expect(report.comparisons[0].groups.byFeature).toMatchObject([
    {
      feature: 'factories',
      groups: [
        { value: 2, instances: 1, meanRpd: [2, 4] },
        { value: 10, instances: 2, meanRpd: [3, 1] },
      ],
    },
  ]);
  expect(tableOf(report, 'deviation-by-feature-factories').notes).toEqual([
    'The last row includes 1 instance without this feature.',
  ]);
  expect(summaryOf(report)).toContain('by factories');
});
