import { fromCollection, type CollectedSuite } from '@shopbench/job-shop/suites';
import {
  instanceFromRoutes,
  type DownloadedBenchmark,
  type Instance,
  type ReadBenchmark,
  type Suite,
} from '@shopbench/shop';
import { flexibleJobShop } from '../problem';
import downloads from './downloads.json';
import kacem from './kacem-fronts.json';

const BIDDY = 'meolic/biddy/16170e337959a913b736630fb9f4c6b39451f3ec';
const FORM = { problem: flexibleJobShop.name, layout: 'fjs', firstMachine: 1 } as const;

const CLASSICS = [
  ['kacem', 'KacemHammadiBorne2002', 'Kacem, Hammadi and Borne 2002', 'kacem2002'],
  ['brandimarte', 'Brandimarte1993', 'Brandimarte 1993', 'brandimarte1993'],
  ['dauzere', 'DauzerePeresPaulli1994', 'Dauzère-Pérès and Paulli 1994', 'dauzere1994'],
  ['barnes', 'ChambersBarnes1996', 'Chambers and Barnes 1996', 'barnes1996'],
];

const KACEM_FILES: Partial<Record<string, string>> = {
  '4x5': 'kacem1',
  '10x7': 'kacem2',
  '10x10': 'kacem3',
  '15x10': 'kacem4',
};

const FOLDER = 'flexible-jobshop/instances/fjsp';

const SUITES: CollectedSuite[] = [
  ...CLASSICS.map(([name, folder, authors, citation]) => ({
    name,
    authors,
    citations: [citation],
    pathOf: (member: string) => `${FOLDER}/${folder}/${KACEM_FILES[member] ?? member}.txt`,
  })),
  {
    name: 'hurink',
    authors: 'Hurink, Jurisch and Thole 1994',
    citations: ['hurink1994'],
    isRecent: true,
    pathOf(member) {
      const [jobShop, flexibility] = member.split('_');
      return `${FOLDER}/HurinkJurischThole1994/${flexibility}/${jobShop}.txt`;
    },
  },
  {
    name: 'behnke',
    authors: 'Behnke and Geiger 2012',
    citations: ['behnke2012'],
    isRecent: true,
    pathOf: (member) => `${FOLDER}/BehnkeGeiger2012/${member}.txt`,
  },
];

export function flexibleJobShopSuites(read: ReadBenchmark): Suite[] {
  return SUITES.map((described) => {
    const suite = fromCollection(described, downloads, read, FORM);
    if (suite.name !== 'kacem') return suite;
    return { ...suite, benchmarks: suite.benchmarks.map(completeKacem) };
  });
}

function completeKacem(benchmark: DownloadedBenchmark): DownloadedBenchmark {
  const [, member] = benchmark.name.split('/');
  const fronts: Record<string, number[][]> = kacem.fronts;
  const points = fronts[member].map(([makespan, totalWorkload, maxWorkload]) => ({
    makespan,
    totalWorkload,
    maxWorkload,
  }));
  const front = { points, source: kacem.source };
  if (member in KACEM_FILES) return { ...benchmark, front };
  // The usual collections lack the 8×8 instance, and so its bounds.
  const optimum = Math.min(...points.map(({ makespan }) => makespan));
  const published = { value: optimum, lowerBound: optimum, source: kacem.source };
  return {
    ...benchmark,
    front,
    known: { [FORM.problem]: { makespan: { published } } },
    download: { ...benchmark.download, path: `${BIDDY}/biddy-example-pp-data.csv` },
    parse: (text) => parseBiddyBlock(text, `kacem${member}`),
  };
}

/** A `*` row holds an operation's times, 0 where it cannot run; a `P` row lists a job's operations. */
function parseBiddyBlock(text: string, name: string): Instance {
  const block = text.split(/^NAME,/m).find((part) => part.startsWith(`${name}\n`)) ?? '';
  const rows = block.split('\n').map((line) => line.split(',').filter((cell) => cell.trim()));
  const tagged = (tag: RegExp) =>
    rows.filter(([first = '']) => tag.test(first)).map((cells) => cells.slice(1).map(Number));
  const times = tagged(/^\*$/);
  const operations = times.map((row) =>
    row.map((time, machine) => ({ machine, time })).filter(({ time }) => time > 0),
  );
  const routes = tagged(/^P\d+$/).map((job) => job.map((operation) => operations[operation - 1]));
  return instanceFromRoutes(flexibleJobShop, times[0].length, routes);
}
