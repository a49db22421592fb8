"""A learned dispatching policy for the job shop, as a worker. See docs/python.md.

A linear score chooses among the operations that could start before any other could end (Giffler and
Thompson's conflict set). The first schedule is greedy; later ones add noise to the scores.
train_policy.py made the weights.
"""

import sys

import numpy as np
import shopbench

FEATURES = ["time", "work left in the job", "operations left in the job", "wait", "job's idle time"]


def roll_out(machines, times, weights, temperature=0.0, random=None):
    """`machines` and `times` are indexed by job and operation. Returns the starts and the makespan."""
    jobs, length = times.shape
    mean_time = max(times.mean(), 1)
    work_left = times[:, ::-1].cumsum(axis=1)[:, ::-1]
    starts = np.zeros_like(times)
    next_operation, job_free = np.zeros(jobs, int), np.zeros(jobs, int)
    machine_free = np.zeros(machines.max() + 1, int)
    for _ in range(times.size):
        job = np.flatnonzero(next_operation < length)
        operation = next_operation[job]
        machine, time = machines[job, operation], times[job, operation]
        start = np.maximum(job_free[job], machine_free[machine])
        first = np.argmin(start + time)
        competes = (machine == machine[first]) & (start < start[first] + time[first])
        competes[first] = True
        features = [
            time / mean_time,
            work_left[job, operation] / (mean_time * length),
            1 - operation / length,
            (start - start.min()) / mean_time,
            (start - job_free[job]) / mean_time,
        ]
        score = weights @ features
        if temperature:
            score += temperature * random.gumbel(size=len(job))
        i = np.argmax(np.where(competes, score, -np.inf))
        starts[job[i], operation[i]] = start[i]
        job_free[job[i]] = machine_free[machine[i]] = start[i] + time[i]
        next_operation[job[i]] += 1
    return starts, job_free.max()


def solve(run):
    if run.problem != "job-shop" or len(set(map(len, run.instance.routes))) > 1:
        raise ValueError("this policy is for job shops whose jobs have equally many operations")
    machines, times = np.array(run.instance.routes)[:, :, 0].transpose(2, 0, 1)
    job, operation = np.indices(times.shape)
    random = np.random.default_rng(run.seed)
    for sample in range(int(run.parameters.get("samples", sys.maxsize))):
        temperature = float(run.parameters.get("temperature", 0.03)) if sample else 0.0
        time_before = run.time_left()
        starts, makespan = roll_out(machines, times, WEIGHTS, temperature, random)
        run.metrics["samples"] = sample + 1
        run.report(np.stack([job, operation, machines, starts], axis=-1).reshape(-1, 4), makespan)
        # Another sample would take as long as this one did.
        if run.time_left() <= time_before - run.time_left():
            break
    print(f"makespan {run.best} after {run.metrics['samples']} samples")


if __name__ == "__main__":
    WEIGHTS = np.loadtxt(sys.argv[1])
    shopbench.serve(solve)
