import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../test/folder';
import { resolveModule } from './resolve-module';

const MAIN = `import { defineAlgorithm, integer } from 'shopbench';
import { size } from './lib/helper';
export default defineAlgorithm({
  name: 'mine',
  problem: 'job-shop',
  parameters: { size: integer({ description: 'How many', default: size, min: 1 }) },
  search() {},
});`;
const HELPER = 'export const size: number = 4;';

const resolve = (main, helper = HELPER, more = {}) =>
  resolveModule(join(folderWith({ 'mine.ts': main, 'lib/helper.ts': helper, ...more }), 'mine.ts'));

it('reads what a module declares, where shopbench is not installed', async () => {
  expect((await resolve(MAIN)).algorithm).toMatchObject({
    name: 'mine',
    objectives: ['makespan'],
    parameters: { size: { default: 4 } },
  });
});

it('makes one text of the same code, and another of an edit in any of its files', async () => {
  const { code } = (await resolve(MAIN)).program;
  const surroundings = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
  };
  expect((await resolve(MAIN, HELPER, surroundings)).program.code).toBe(code);
  expect((await resolve(MAIN.replaceAll('\n', '\r\n'))).program.code).toBe(code);
  expect((await resolve(MAIN, HELPER.replace('4', '5'))).program.code).not.toBe(code);
});

it('reads a module saved with a byte-order mark or as UTF-16', async () => {
  const { code } = (await resolve(MAIN)).program;
  for (const encoding of ['utf8', 'utf16le']) {
    expect((await resolve(Buffer.from(`\uFEFF${MAIN}`, encoding))).program.code).toBe(code);
  }
});

it.each([
  [MAIN, '\nexport const size = ;', /helper.ts:2: Unexpected ";"/],
  [MAIN, '\n\nexport const size = JSON.parse("{");', /helper.ts:3: SyntaxError/],
  [MAIN.replace('./lib/helper', './helper'), HELPER, /mine.ts:2: Could not resolve/],
  [MAIN.replaceAll('integer', 'intger'), HELPER, /mine.ts:6: .*"intger".*Did you mean "integer"/],
  [MAIN.replace('export default', 'export const mine ='), HELPER, /mine.ts: .*export default/],
  [MAIN.replace("problem: 'job-shop',", ''), HELPER, /problem: name one/],
  [MAIN.replace('parameters', 'parameter'), HELPER, /Did you mean "parameters"/],
  [MAIN.replace('search', 'async search'), HELPER, /neither async/],
  [MAIN, HELPER.replace('4', '0'), /the default of size must be a whole number from 1 up/],
])('names the place of fault %#', async (main, helper, reason) => {
  const error = await resolve(main, helper).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(reason) });
});
