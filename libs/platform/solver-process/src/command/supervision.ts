import { availableParallelism } from 'node:os';
import { overran, toleranceMs, type CommandProgram, type Task } from '@shopbench/sweep';
import type { Outcome } from '@shopbench/search';
import type { Instance } from '@shopbench/shop';
import { describeHang, describeOutOfMemory, overrunMarginMs, type Allowance } from '../allowance';
import { IdleSpell, LOOKS_PER_IDLE_SPELL } from '../idle-spell';
import { SolverFault } from '../solver-fault';
import { findStatement } from './find-statement';
import { OutputLines, type Line } from './output-lines';
import type { ProcessTree, TreeUsage } from './process-tree';
import { Scoreboard } from './scoreboard';

/** CPU time beyond the last credit, in which we still learn of a better schedule. */
const LISTENING_MS = 250;
/** How long a command may sleep on our SIGTERM. */
const ANSWER_WAIT_MS = 1000;
const ANSWER_LOOK_MS = 5;

export interface Supervised {
  task: Task;
  instance: Instance;
  program: CommandProgram;
  allowance: Allowance;
  budgetMs: number;
  /** Sends no SIGTERM before the first schedule. */
  isPatient: boolean;
}

/** Reads a command's output, sends it SIGTERM when its time is up, and says when to kill it. */
export class Supervision {
  /** The CPU time that it used after its time was up and before we saw so. */
  private unwatchedMs = 0;
  /** We read a line so late that it may have lost its credit through us. */
  private hasMisdated = false;
  /** Set by our SIGTERM. */
  private stop?: { killAtCpuMs: number; lastAwakeAt: number };
  private hasDozedOff = false;
  private readonly startedAt = performance.now();
  private readonly scoreboard: Scoreboard;
  private readonly lines: OutputLines;
  private readonly idleSpell: IdleSpell;
  private readonly lookGapMs: number;
  private readonly toleranceMs: number;
  private readonly dueMs: number;
  private lastIdleLookAt = this.startedAt;
  private cpuMs = 0;

  constructor(
    private readonly run: Supervised,
    private readonly tree: ProcessTree,
  ) {
    const { task, instance, allowance, budgetMs } = run;
    this.scoreboard = new Scoreboard(instance, task.objective, budgetMs);
    this.lines = new OutputLines(instance.operations, (text) => process.stderr.write(text));
    this.idleSpell = new IdleSpell(allowance.idleMs);
    this.lookGapMs = allowance.idleMs / LOOKS_PER_IDLE_SPELL;
    this.toleranceMs = toleranceMs(budgetMs);
    this.dueMs = budgetMs + this.toleranceMs;
  }

  get hasSignalled(): boolean {
    return this.stop !== undefined;
  }

  /** It has all that the run is for, so how it ends is of no account. */
  get isComplete(): boolean {
    const hasHadItsTime = this.hasDozedOff || this.cpuMs >= this.run.budgetMs;
    return this.hasSchedule() && (hasHadItsTime || this.hasReachedGoal());
  }

  /** Nothing shows that it ended of its own accord. */
  get hasEndedEarly(): boolean {
    return !this.hasReachedGoal() && this.cpuMs < this.run.budgetMs;
  }

  /** A busy or suspended host kept us from looking, or it might have been in time. */
  get hasOverrunThroughUs(): boolean {
    const isOver = (cpuMs: number) => overran({ cpuMs, budgetMs: this.run.budgetMs });
    return this.hasMisdated || (isOver(this.cpuMs) && !isOver(this.cpuMs - this.unwatchedMs));
  }

  read(chunk: string): void {
    this.take(this.lines.split(chunk), false);
  }

  readRest(): void {
    // A process that has just closed its output can still be measured exactly.
    this.measure();
    this.take([this.lines.rest()], this.hasSignalled);
  }

  /** Returns true when the command is to be killed, and throws when it has failed. */
  look(): boolean {
    const { allowance, budgetMs, isPatient } = this.run;
    const usage = this.measure();
    if (this.stop && this.hasSchedule()) {
      if (usage.wantsCpu) this.stop.lastAwakeAt = performance.now();
      const hasSlept = performance.now() - this.stop.lastAwakeAt > ANSWER_WAIT_MS;
      return hasSlept || usage.cpuMs > this.stop.killAtCpuMs;
    }
    // Without a schedule, only a command that can answer has anything to gain from the signal.
    const mayStop = this.hasSchedule() || (usage.catchesSigterm && !isPatient);
    if (mayStop && usage.cpuMs >= this.dueMs) this.signal(LISTENING_MS);
    if (this.stop && this.hasSchedule()) return false;
    if (usage.isOutOfMemory) {
      throw new SolverFault(describeOutOfMemory(allowance));
    }
    const marginMs = overrunMarginMs(allowance, budgetMs);
    if (!this.hasSchedule() && usage.cpuMs > budgetMs + marginMs) {
      throw new SolverFault(
        `overran its CPU budget by more than ${marginMs} ms without printing a schedule. ` +
          'Does it flush its output?',
      );
    }
    if (this.isIdle(usage)) {
      if (usage.isSuspended) throw new SolverFault('was suspended, and not continued.', 'stopped');
      if (!this.hasSchedule()) throw new SolverFault(describeHang(allowance), 'early');
      this.hasDozedOff = true;
      this.signal(LISTENING_MS);
    }
    return false;
  }

  /** With every core at work, its time could be up by then. */
  nextLookInMs(): number {
    if (this.stop) return ANSWER_LOOK_MS;
    const soonestEndMs = Math.abs(this.dueMs - this.cpuMs) / availableParallelism();
    return Math.min(this.lookGapMs, this.tree.nextLookInMs(), Math.max(1, soonestEndMs));
  }

  finish(): Outcome | undefined {
    return this.scoreboard.finish(this.measure().cpuMs, performance.now() - this.startedAt);
  }

  private take(lines: Line[], isUnfinished: boolean): void {
    const { instance, program } = this.run;
    let cpuMs: number | undefined;
    const isLog = ({ text, number }: Line) => {
      const statement = findStatement(text, instance.jobs, program.prints);
      if (!statement) return true;
      // Measured after the lines were printed, so that none is dated too early.
      cpuMs ??= this.dateLines();
      return !this.scoreboard.receive({ statement, lineNumber: number, cpuMs, isUnfinished });
    };
    const log: Line[] = [];
    try {
      for (const line of lines) if (isLog(line)) log.push(line);
    } finally {
      // The lines before one that fails the run may tell why.
      this.lines.log(log);
    }
    if (this.hasReachedGoal()) this.signal(0);
    else if (this.hasSchedule() && this.cpuMs >= this.dueMs) this.signal(LISTENING_MS);
  }

  private dateLines(): number {
    const creditEndMs = this.dueMs + this.toleranceMs;
    const earliestMs = this.cpuMs;
    const { cpuMs } = this.measure();
    const isVague = cpuMs - earliestMs > this.toleranceMs / 2;
    this.hasMisdated ||= isVague && earliestMs < creditEndMs && cpuMs > creditEndMs;
    return cpuMs;
  }

  private measure(): TreeUsage {
    const usage = this.tree.measure();
    const hasFallenDue = this.cpuMs < this.dueMs && usage.cpuMs >= this.dueMs;
    if (hasFallenDue) this.unwatchedMs = usage.cpuMs - this.dueMs;
    this.cpuMs = usage.cpuMs;
    return usage;
  }

  private signal(listeningMs: number): void {
    if (this.stop) return;
    const killAtCpuMs = this.cpuMs + this.toleranceMs + listeningMs;
    this.stop = { killAtCpuMs, lastAwakeAt: performance.now() };
    this.tree.signal('SIGTERM');
    // It harms nobody, and lets a stopped process see the SIGTERM.
    this.tree.signal('SIGCONT');
  }

  private isIdle(usage: TreeUsage): boolean {
    if (performance.now() - this.lastIdleLookAt < 0.9 * this.lookGapMs) return false;
    this.lastIdleLookAt = performance.now();
    return this.idleSpell.isCompleteAfter(usage);
  }

  private hasSchedule(): boolean {
    return this.scoreboard.value < Infinity;
  }

  private hasReachedGoal(): boolean {
    const { target = -Infinity } = this.run.task;
    return this.scoreboard.value <= target || this.scoreboard.meetsBound;
  }
}
