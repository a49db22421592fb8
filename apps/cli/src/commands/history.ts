import { addConnectionFlags } from '@shopbench/command-line';
import { Option, type Command } from 'commander';

const RUN_ID_HELP = 'from the column run_id of run_results; its start is enough';

export function registerHistoryCommands(program: Command): void {
  addConnectionFlags(
    program
      .command('sql')
      .description('Run a read-only query; start from the view run_results.')
      .argument('<query>', 'one SQL statement')
      .addOption(
        new Option('--format <format>').choices(['table', 'csv', 'json']).default('table'),
      ),
  ).action(async (query, flags) => (await import('../actions/sql')).sql(query, flags));

  addConnectionFlags(
    program
      .command('logs')
      .description("Print the last 64 KB of what a run's solver printed.")
      .argument('<run-id>', RUN_ID_HELP),
  ).action(async (runId, flags) => (await import('../actions/logs')).printLog(runId, flags));

  addConnectionFlags(
    program
      .command('code')
      .description('Write the files that a run used, and its instance, to a folder.')
      .argument('<run-id>', RUN_ID_HELP)
      .requiredOption('--out <dir>', 'a new or empty folder'),
  ).action(async (runId, flags) => (await import('../actions/code')).writeCode(runId, flags));

  program
    .command('export')
    .description('Write an experiment, with its instances, runs and schedules, to one archive.')
    .argument('<name>', 'the experiment')
    .option('--out <file>', 'the archive (default: NAME.jsonl.gz)')
    .action(async (name, flags) => (await import('../actions/archive')).exportArchive(name, flags));

  program
    .command('import')
    .description("Verify an archive's schedules and load it into this database.")
    .argument('<file>', 'an archive written by export')
    .action(async (file) => (await import('../actions/archive')).importArchive(file));

  addConnectionFlags(
    program
      .command('rename')
      .description('Give an experiment another name; its runs and their ids stay.')
      .argument('<old>', 'the experiment')
      .argument('<new>', 'its new name'),
  ).action(async (old, name, flags) =>
    (await import('../actions/rename')).rename(old, name, flags),
  );

  addConnectionFlags(
    program
      .command('delete')
      .description('Remove an experiment with all its runs; copies that others reused stay.')
      .argument('<name>', 'the experiment')
      .option('-y, --yes', 'do not ask first'),
  ).action(async (name, flags) =>
    (await import('../actions/delete')).deleteExperiment(name, flags),
  );
}
