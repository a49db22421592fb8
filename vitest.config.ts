import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from './tsconfig.base.json' with { type: 'json' };

export const alias = Object.entries({
  ...base.compilerOptions.paths,
  // A built child process starts in a fifth of the time that its sources take.
  './(solver|sandbox)-entry': ['./e2e/support/built-entries.ts'],
}).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

// Node reads this file before anything else, which slows each of the hundreds of processes we start.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  resolve: { alias },
  test: {
    exclude: ['**/*.public.test.ts', '**/node_modules/**'],
    // Tests wait for conditions, so these only bound a hang on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Many tests wait for a lease or a process, so more workers than cores pay.
    maxWorkers: 3,
    // A folder without instances, so that a test which names a downloaded suite fails on every machine.
    env: { SHOPBENCH_MIRROR: fileURLToPath(new URL('./proto', import.meta.url)) },
    unstubEnvs: true,
    restoreMocks: true,
    // The files of a worker share what they import, which saves a minute but rules out `vi.mock`.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{apps,libs,tools}/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['e2e/**/*.test.ts'],
          globalSetup: 'e2e/support/global-setup.ts',
        },
      },
    ],
  },
});
