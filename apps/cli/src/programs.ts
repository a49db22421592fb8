/** The other apps are programs of their own, bundled beside this one. */
export const PROGRAMS = {
  cli: new URL('./cli.js', import.meta.url),
  coordinator: new URL('./coordinator.js', import.meta.url),
  solverNode: new URL('./solver-node.js', import.meta.url),
  work: new URL('./work.js', import.meta.url),
};
