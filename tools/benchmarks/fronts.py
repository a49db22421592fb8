"""pymoo's NSGA-II on experiments/own-problem/energy.ts, for fronts.ts.

Reads one JSON request from each line of stdin, and answers with one line. The operators are those
of shopbench's nsga-ii, and they and the objectives work on a whole population at once in numpy.
"""

import json
import sys
import time

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.core.sampling import Sampling

IDLE_POWER = 0.05


class EnergyFlowshop(Problem):
    """A row is an order of the n jobs, followed by each job's speed level."""

    def __init__(self, shop):
        self.jobs = shop["jobs"]
        self.time = np.reshape(shop["time"], (self.jobs, -1)).astype(float)
        self.rate = np.array(shop["rate"], dtype=float)
        self.evaluated = []
        super().__init__(n_var=2 * self.jobs, n_obj=2, vtype=int)

    def _evaluate(self, x, out, *args, **kwargs):
        x = x.astype(int)
        order, rate = x[:, : self.jobs], self.rate[x[:, self.jobs :]]
        pace = 1 / np.take_along_axis(rate, order, axis=1)
        end = np.zeros(order.shape)
        for times in self.time.T:
            # A job ends after the longest chain of jobs that leads to it on this machine.
            duration = times[order] * pace
            total = duration.cumsum(axis=1)
            end = total + np.maximum.accumulate(end - total + duration, axis=1)
        work = self.time.sum(axis=1)
        idle = self.time.shape[1] * end[:, -1] - (work / rate).sum(axis=1)
        out["F"] = np.column_stack([end[:, -1], (work * rate).sum(axis=1) + IDLE_POWER * idle])
        self.evaluated.append((x, out["F"]))


class RandomSolutions(Sampling):
    def _do(self, problem, count, **kwargs):
        shape = (count, problem.jobs)
        speeds = np.random.randint(len(problem.rate), size=shape)
        return np.hstack([np.random.random(shape).argsort(axis=1), speeds])


class OrderAndUniformCrossover(Crossover):
    def __init__(self):
        super().__init__(2, 2, prob=0.9)

    def _do(self, problem, x, **kwargs):
        n, pairs = problem.jobs, x.shape[1]
        cuts = np.sort(np.random.randint(n, size=(pairs, 2)), axis=1)
        inside = (np.arange(n) >= cuts[:, :1]) & (np.arange(n) <= cuts[:, 1:])
        exchanged = np.random.random((pairs, n)) < 0.5
        children = x.copy()
        for child, own, other in zip(children, x, x[::-1]):
            moving = np.zeros((pairs, n), dtype=bool)
            np.put_along_axis(moving, own[:, :n], inside, axis=1)
            child[:, :n][inside] = other[:, :n][np.take_along_axis(moving, other[:, :n], axis=1)]
            child[:, n:][exchanged] = other[:, n:][exchanged]
        return children


class InsertAndRedrawMutation(Mutation):
    def _do(self, problem, x, **kwargs):
        n, levels = problem.jobs, len(problem.rate)
        shape = (len(x), n)
        moved = np.random.random(shape) < 1 / n
        places = np.where(moved, np.random.uniform(-1, n, shape), np.arange(n))
        order = np.take_along_axis(x[:, :n], places.argsort(axis=1), axis=1)
        change = (np.random.random(shape) < 1 / n) * np.random.randint(1, levels, size=shape)
        return np.hstack([order, (x[:, n:] + change) % levels])


def solve(request):
    problem = EnergyFlowshop(request["shop"])
    limit = request["limit"]
    algorithm = NSGA2(
        pop_size=request["population"],
        sampling=RandomSolutions(),
        crossover=OrderAndUniformCrossover(),
        mutation=InsertAndRedrawMutation(),
        eliminate_duplicates=False,
    )
    algorithm.setup(problem, termination=("n_eval", limit.get("steps", 10**15)), seed=request["seed"])
    deadline = time.process_time() + limit.get("ms", np.inf) / 1000
    while algorithm.has_next() and time.process_time() < deadline:
        algorithm.next()

    # Every non-dominated solution that it evaluated. Finding them is not charged to its budget.
    x, values = (np.vstack(column) for column in zip(*problem.evaluated))
    ranking = np.lexsort(values.T[::-1])
    energy = values[ranking, 1]
    front = ranking[energy < np.minimum.accumulate(np.append(np.inf, energy[:-1]))]
    solutions = [{"order": row[: problem.jobs], "speed": row[problem.jobs :]} for row in x[front].tolist()]
    return {"evaluations": len(x), "solutions": solutions, "points": values[front].tolist()}


for line in sys.stdin:
    print(json.dumps(solve(json.loads(line))), flush=True)
