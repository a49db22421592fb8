import { addConnectionFlags, wholeNumber } from '@shopbench/command-line';
import type { Command } from 'commander';
import { addPlacementFlags } from './placement';
import { FORMAT_HELP } from './report';

const CONTROLS = {
  pause: 'Hand out no more runs of an experiment; those in progress finish.',
  resume: 'Go on with a paused or cancelled experiment.',
  cancel: "Stop an experiment's unfinished runs; its results stay.",
  retry: "Give an experiment's failed runs new attempts.",
} as const;

export function registerSweepCommands(program: Command): void {
  addConnectionFlags(
    addPlacementFlags(program.command('run'))
      .description('Start, resume or extend an experiment, and report on it.')
      .argument('[file]', 'the experiment file (default: experiment.yaml)')
      .option(
        '--slots <n>',
        'runs at a time on each machine (default: its cores)',
        wholeNumber(1, 4096),
      )
      .option('--out <dir>', 'where to write the report (default: reports/NAME)')
      .option('--format <list>', `of the report: ${FORMAT_HELP}`)
      .option('--dry-run', 'check the file, and print the runs and CPU hours left to do')
      .option('--detach', 'with --coordinator: submit, and do not follow'),
  ).action(async (file, flags) => (await import('../actions/run')).run(file, flags));

  addConnectionFlags(
    program
      .command('status')
      .description('Show the progress of experiments, and the nodes.')
      .argument('[name]', 'one experiment')
      .option('--json', 'print JSON'),
  ).action(async (name, flags) => (await import('../actions/status')).status(name, flags));

  for (const action of ['pause', 'resume', 'cancel', 'retry'] as const) {
    addConnectionFlags(
      program.command(action).description(CONTROLS[action]).argument('<name>', 'the experiment'),
    ).action(async (name, flags) =>
      (await import('../actions/control')).control(action, name, flags),
    );
  }
}
