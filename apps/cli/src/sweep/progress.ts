import { formatDuration } from '@shopbench/text';
import type { ExperimentStatus } from '@shopbench/sweep';
import { SingleBar } from 'cli-progress';

const PLAIN_LINE_INTERVAL_MS = 10_000;

/** A bar on a terminal; elsewhere a plain line now and then. */
export class Progress {
  private bar?: SingleBar;
  private lastLineAt = 0;
  private lastLine = '';

  constructor(private readonly describeHosts: () => string) {}

  show(status: ExperimentStatus, remark: string): void {
    const { total, done, failed, cancelled, secondsLeft } = status;
    const parts = [
      `${done}/${total} runs`,
      failed > 0 && `${failed} failed`,
      secondsLeft !== undefined && `${formatDuration(secondsLeft)} left`,
      this.describeHosts(),
      remark,
    ];
    const line = parts.filter(Boolean).join(', ');
    const ended = done + failed + cancelled;
    if (process.stderr.isTTY) return this.draw(ended, total, line);
    const isDue = Date.now() - this.lastLineAt >= PLAIN_LINE_INTERVAL_MS || ended === total;
    if (!isDue || line === this.lastLine) return;
    [this.lastLine, this.lastLineAt] = [line, Date.now()];
    console.error(line);
  }

  close(): void {
    this.bar?.stop();
  }

  private draw(ended: number, total: number, line: string): void {
    if (!this.bar) {
      this.bar = new SingleBar({
        format: '{bar} {line}',
        barsize: 24,
        barCompleteChar: '█',
        barIncompleteChar: '░',
      });
      this.bar.start(total, ended, { line });
    }
    this.bar.setTotal(total);
    this.bar.update(ended, { line });
  }
}
