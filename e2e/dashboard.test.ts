import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { submitExperiment } from '@shopbench/sweep';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { browserPath, launchBrowser } from './support/browser';
import { scratchFolder } from './support/cli';
import { countByStatus, createDatabase, eventually } from './support/database';
import { gatedAlgorithm, submission, submit, writeExperiment } from './support/experiments';
import { scriptedNode } from './support/scripted-node';
import { startCluster, startService } from './support/services';

const HOSTILE = '<script>alert(1)</script> a_b&c%';
const LONG = 'w'.repeat(50);

if (!browserPath && process.env.CI) throw new Error('CI needs Chromium for the dashboard tests');
if (!browserPath)
  process.stderr.write(
    'No Chromium found: skipping the dashboard tests. SHOPBENCH_TEST_BROWSER can name one.\n',
  );

describe.skipIf(!browserPath)('the dashboard', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** A page that must raise no alert or error, and load nothing from elsewhere. */
  async function open(url, options = {}) {
    const page = await (await browser.newContext(options)).newPage();
    page.setDefaultTimeout(150_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'dialog',
      (dialog) => (dialog.type() === 'confirm' || faults.push(dialog.message()), dialog.accept()),
    );
    await page.route(
      (target) => target.hostname !== '127.0.0.1',
      (route) => (faults.push(route.request().url()), route.abort()),
    );
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }
  const shows = (page, text) => page.getByText(text).first().waitFor();

  /** Across a Gantt chart, from the tick of one time to that of another. */
  async function dragBetween(page, first, second) {
    const tick = (time) =>
      page.locator('[data-run] .role-axis-label').getByText(time, { exact: true }).first();
    await tick(first).evaluate((label) => label.scrollIntoView({ block: 'center' }));
    for (const [time, button] of [
      [first, 'down'],
      [second, 'up'],
    ]) {
      const { x, y, width } = await tick(time).boundingBox();
      await page.mouse.move(x + width / 2, y - 40);
      await page.mouse[button]();
    }
  }

  test('follows a real sweep, from the address that run prints to a Gantt chart', async () => {
    const folder = scratchFolder();
    const { url } = await createDatabase();
    const gated = gatedAlgorithm();
    const algorithms = [
      { use: 'neh', label: '=1+1' },
      { ...gated.settings.algorithms[0], label: HOSTILE },
    ];
    writeExperiment(folder, { ...gated.settings, name: HOSTILE, algorithms, seeds: 3 });
    const run = startService(['run', '--slots', '1', '--format', 'html'], {
      cwd: folder,
      env: { SHOPBENCH_DATABASE_URL: url },
    });
    await eventually(run.stderr).toMatch(/Dashboard: \S+\n/);
    const page = await open(/Dashboard: (\S+)/.exec(run.stderr())[1]);

    await shows(page, '1 of 6 runs done');
    await page.getByRole('region', { name: 'Nodes' }).getByText('1 of 1').waitFor();
    await page.getByRole('link', { name: HOSTILE }).click();
    const report = page.locator('.shopbench-report');
    await report.getByText('=1+1').first().waitFor();
    const before = await report.textContent();
    gated.open(2);
    await shows(page, '5 of 6 runs done');
    await eventually(() => report.textContent()).not.toBe(before);
    await report.locator('svg').getByText('<script>').first().waitFor();

    await page.getByRole('link', { name: 'Runs', exact: true }).click();
    await page.getByLabel('Search').fill('=1+');
    await eventually(() => page.locator('tbody tr').count()).toBe(3);
    await page.locator('tbody a').first().click();
    await page.getByRole('heading', { name: '=1+1 on ruiz/50_10_1' }).waitFor();
    await page.locator('#convergence svg').waitFor();
    const whole = await page.locator('#schedule').innerHTML();
    await page.getByLabel('From time').fill('100');
    await page.getByLabel('to', { exact: true }).fill('600');
    await page.keyboard.press('Enter');
    await eventually(() => page.locator('#schedule').innerHTML()).not.toBe(whole);

    await page.locator('[data-to="600"]').waitFor();
    const chart = page.locator('#schedule svg');
    await dragBetween(page, '400', '200');
    await page.locator('[data-to]:not([data-to="600"])').waitFor();
    expect(Math.abs((await page.getByLabel('From time').inputValue()) - 200)).toBeLessThan(3);
    expect(
      Math.abs((await page.getByLabel('to', { exact: true }).inputValue()) - 400),
    ).toBeLessThan(3);
    await chart.dblclick();
    await eventually(() => page.locator('#schedule').innerHTML()).toBe(whole);

    run.child.kill('SIGINT');
    await run.child;
    await page.getByRole('link', { name: 'Experiments' }).click();
    await page.getByRole('alert').getByText('does not answer').waitFor();
  });

  test('controls an experiment by keyboard, behind a token', async () => {
    const { sql, cluster, dispatch, dashboard } = await startCluster({
      env: { SHOPBENCH_TOKEN: 'secret' },
    });
    const page = await open(dashboard, { httpCredentials: { username: '', password: 'secret' } });
    await shows(page, 'No experiment yet');
    await shows(page, 'No node is connected');

    await submit(cluster, {});
    const node = scriptedNode(dispatch);
    for (let attempt = 0; attempt < 3; attempt++)
      await node.deliver(await node.claim(), { failure: HOSTILE });
    await submit(cluster, { seeds: 2 });
    await shows(page, '0 of 2 runs done · 1 failed');
    await shows(page, HOSTILE);

    async function press(label) {
      await page.getByRole('button', { name: label }).waitFor();
      const focused = () => page.evaluate(() => document.activeElement.textContent);
      for (let tabs = 0; tabs < 30 && (await focused()) !== label; tabs++)
        await page.keyboard.press('Tab');
      expect(await focused()).toBe(label);
      await page.keyboard.press('Enter');
    }
    await press('Pause');
    await shows(page, 'The experiment is paused.');
    await press('Retry failed');
    await eventually(() => countByStatus(sql)).toEqual({ pending: 2 });
    await press('Cancel');
    await shows(page, '2 cancelled');
    await press('Resume');
    await eventually(async () => (await cluster.status()).experiments).toMatchObject([
      { state: 'running', pending: 2 },
    ]);

    await page.goto(`${dashboard}/#/experiment?name=trail`);
    await page.getByRole('alert').getByText('Did you mean "trial"?').waitFor();
    await page.getByRole('link', { name: 'Queue' }).click();
    await page.getByRole('link', { name: 'runs' }).first().waitFor();
    await page.getByRole('link', { name: 'Back to the experiments' }).click();
    await page.getByRole('heading', { name: 'Experiments' }).waitFor();
  });

  test('shows leaders, bounds, overruns, tunings and benched nodes, whole on a phone', async () => {
    const { sql, cluster, dispatch, dashboard } = await startCluster();
    const node = scriptedNode(dispatch, { name: LONG });
    async function finish(change) {
      const assignment = await node.claim();
      const outcome = await node.solve(assignment);
      await node.deliver(assignment, { outcome: { ...outcome, ...change }, log: HOSTILE + LONG });
    }
    const name = `${HOSTILE}${LONG}`;
    await submit(cluster, {
      name,
      algorithms: [{ use: 'neh', label: HOSTILE }],
      seeds: 3,
      budget: { ms: 100 },
    });
    const notes = { peakMemoryMb: 12.5, metrics: { moves: 7 }, ignoredKeys: ['colour'] };
    for (const cpuMs of [50, 60, 2000]) await finish({ cpuMs, ...notes });
    await sql`update runs set git_commit = 'abc123', git_clean = false`;
    await sql`update outcomes set trace = trace::jsonb || '{"bounds":{"ms":[1,9],"values":[3000,4000]}}'`;
    await sql`update runs set proved_bound = 4000 where seed = 1`;
    const [{ value, reference, rpd }] = await sql`select * from run_results where seed = 3`;

    await submit(cluster, {
      name: 'split',
      instances: ['ruiz/50_10_2'],
      algorithms: [{ use: 'tree-search', params: { parts: 2, part: [0, 1] } }],
      budget: { steps: 1e6 },
    });
    await node.work(1);

    const page = await open(dashboard, { viewport: { width: 375, height: 700 } });
    const link = (name) => page.getByRole('link', { name, exact: true }).first().click();
    const row = (text) => page.locator('tbody tr', { hasText: text }).first();
    /** Once `text` is there. */
    async function expectNothingCutOff(text) {
      await shows(page, text);
      const tooWide = await page.evaluate(() =>
        [...document.querySelectorAll('html, .grid, .scroll[role=img]')]
          .filter((element) => element.scrollWidth > element.clientWidth)
          .map((element) => element.className || element.tagName),
      );
      expect(tooWide).toEqual([]);
    }

    await sql`update nodes set benched = ${HOSTILE}, next_trial_at = now() + interval '1 h'`;
    await shows(page, `benched because ${HOSTILE}`);
    await expectNothingCutOff(`${HOSTILE}†, mean deviation ${rpd.toFixed(3)} %†`);
    await sql`update nodes set benched = null`;
    const [{ createdAt }] =
      await sql`select created_at as "createdAt" from experiments order by id desc`;
    expect(new Date(await page.locator('time').first().getAttribute('datetime'))).toEqual(
      createdAt,
    );
    await page.getByLabel('Search experiments').fill('TREE-search no-idle');
    await shows(page, '1 of 2 experiments');

    await link('split');
    await link('Proofs');
    await expectNothingCutOff('They prove nothing until each has a bound.');
    await shows(page, '1 waiting or running: part 1');
    await node.work(1);
    const [{ best }] =
      await sql`select min(value) as best from run_results where experiment = 'split'`;
    await shows(page, `Together they prove that no value is below ${best}.`);
    await row('optimal').waitFor();
    await shows(page, 'reconstruction');

    await link('Experiments');
    await link(name);
    await expectNothingCutOff('Method');
    await dragBetween(page, '1,000', '2,000');
    await page.getByRole('heading', { name: `${HOSTILE} on ruiz/50_10_1` }).waitFor();
    expect(Math.abs((await page.getByLabel('From time').inputValue()) - 1000)).toBeLessThan(30);
    await page.goBack();
    await link('Runs');
    await expectNothingCutOff('† Overran: 2,000 ms of CPU time for a budget of 100 ms.');
    expect(await row(`${value}†`).locator('td').allTextContents()).toEqual(
      expect.arrayContaining([`${value}†`, String(reference), `${rpd.toFixed(3)}\u00a0%†`]),
    );
    await row(`4000, gap ${((value - 4000) / 40).toFixed(3)} %`).waitFor();
    expect(await page.getByRole('alert').count()).toBe(0);

    await sql`update runs set proved_bound = value + 1 where seed = 2`;
    await row(`${value + 1} refuted`).waitFor();
    await page.getByRole('alert').getByRole('link').click();
    await shows(page, `no value is below ${value + 1}, but a verified schedule has ${value}.`);
    await page
      .getByRole('region', { name: 'Log' })
      .getByText(HOSTILE + LONG)
      .waitFor();
    for (const text of ['12.5 MB', 'moves=7', 'colour', 'abc123, with uncommitted changes'])
      await shows(page, text);
    await page.locator('.mark-line path[stroke-dasharray="5,3"]').waitFor();
    await expectNothingCutOff('Makespan ' + value);
    await link('Experiments');
    await page.getByRole('alert').getByText('A claimed bound is refuted').waitFor();

    const tuned = await submission({
      name: 'tuned',
      algorithms: ['ig-ris'],
      budget: { steps: 10 },
    });
    await submitExperiment(cluster, {
      ...tuned,
      grid: { ...tuned.grid, seeds: [], onDemand: true },
    });
    const choice = (destructionSize, seed) => ({
      algorithm: 'ig-ris',
      parameters: { destructionSize },
      label: `d=${destructionSize}`,
      instance: 'ruiz/50_10_1',
      seed,
    });
    await cluster.addRuns('tuned', [choice(20, 77), choice(2, 77), choice(2, 78)]);
    await node.work(3);
    await shows(page, 'In front: d=2, after 2 trials');
    await link('tuned');
    await expectNothingCutOff('Races keep good settings longer');
    await link('show');
    await eventually(() => page.locator('td[data-title=Algorithm]').allTextContents()).toEqual([
      'd=2',
      'd=2',
    ]);
  });

  test('serves a read-only SQL console, in light and dark, that another site cannot use', async () => {
    const { url, sql, cluster, dispatch, kill } = await startCluster();
    await submit(cluster, { algorithms: [{ use: 'neh', label: '=1+1' }], seeds: 2 });
    await scriptedNode(dispatch).work(1);
    await kill();
    const serve = startService(['serve'], { env: { SHOPBENCH_DATABASE_URL: url } });
    const [printed] = await once(serve.child.stdout, 'data');
    const dashboard = /http\S+/.exec(printed)[0];

    const page = await open(`${dashboard}/#/sql`, { colorScheme: 'dark' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe('rgb(20, 24, 29)');
    await page.getByLabel('Theme').selectOption('light');
    await eventually(background).toBe('rgb(255, 255, 255)');

    for (const example of await page
      .getByRole('group', { name: 'Examples' })
      .getByRole('button')
      .all()) {
      const [response] = await Promise.all([page.waitForResponse('**/api/sql'), example.click()]);
      expect(response.status()).toBe(200);
    }
    await page.getByLabel('Query').fill('delete from runs returning id');
    await page.keyboard.press('Control+Enter');
    await page.getByRole('alert').waitFor();
    await page
      .getByLabel('Query')
      .fill('select algorithm, -seed as seed from run_results order by 2');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download CSV' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      "algorithm,seed\n'=1+1,-2\n'=1+1,-1\n",
    );

    const site = createServer((_, response) => response.end('another site')).listen(0, '127.0.0.1');
    await once(site, 'listening');
    onTestFinished(() => void site.close());
    await page.goto(`http://127.0.0.1:${site.address().port}`);
    const attempts = await page.evaluate(async (api) => {
      const body = JSON.stringify({ experiment: 'trial', action: 'cancel' });
      const requests = [
        fetch(`${api}/status`),
        fetch(`${api}/control`, {
          method: 'POST',
          body,
          headers: { 'content-type': 'application/json' },
        }),
        fetch(`${api}/control`, { method: 'POST', body, mode: 'no-cors' }),
      ];
      return (await Promise.allSettled(requests)).map(({ status }) => status);
    }, `${dashboard}/api`);
    expect(attempts).toEqual(['rejected', 'rejected', 'rejected']);
    expect(await countByStatus(sql)).toEqual({ done: 1, pending: 1 });
  });
});
