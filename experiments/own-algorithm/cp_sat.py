"""The usual CP-SAT model of the job shop and the flexible job shop, as a worker. See docs/python.md.

It uses OR-Tools' older method names, such as NewIntVar, because old and new releases have them.
"""

import math
import threading

import shopbench
from ortools.sat.python import cp_model


def build_model(instance):
    """Returns the model, and each operation's start and its literal for each of its machines."""
    model = cp_model.CpModel()
    horizon = sum(max(time for _, time in step) for route in instance.routes for step in route)
    on_machine = [[] for _ in range(instance.machines)]
    operations, job_ends = [], []
    for job, route in enumerate(instance.routes):
        previous_end = 0
        for operation, alternatives in enumerate(route):
            start, end = model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, "")
            times = cp_model.Domain.FromValues([time for _, time in alternatives])
            duration = model.NewIntVarFromDomain(times, "")
            interval = model.NewIntervalVar(start, duration, end, "")
            model.Add(start >= previous_end)
            previous_end = end
            choices = {machine: model.NewBoolVar("") for machine, _ in alternatives}
            model.AddExactlyOne(choices.values())
            for machine, time in alternatives:
                if len(alternatives) > 1:
                    chosen = choices[machine]
                    model.Add(duration == time).OnlyEnforceIf(chosen)
                    interval = model.NewOptionalFixedSizeIntervalVar(start, time, chosen, "")
                on_machine[machine].append(interval)
            operations.append((job, operation, choices, start))
        job_ends.append(previous_end)
    for intervals in on_machine:
        model.AddNoOverlap(intervals)
    makespan = model.NewIntVar(0, horizon, "makespan")
    model.AddMaxEquality(makespan, job_ends)
    model.Minimize(makespan)
    return model, operations


class Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(self, run, operations):
        super().__init__()
        self.run, self.operations = run, operations

    def on_solution_callback(self):
        schedule = [
            (job, operation, machine, self.Value(start))
            for job, operation, choices, start in self.operations
            for machine, chosen in choices.items()
            if self.Value(chosen)
        ]
        self.run.metrics["solutions"] += 1
        self.run.report(schedule, round(self.ObjectiveValue()), whole(self.BestObjectiveBound()))


def whole(bound):
    """Makespans are whole numbers, but CP-SAT gives its bounds as floats."""
    return math.ceil(bound - 1e-6)


def stop_in_time(run, solver, has_ended):
    """CP-SAT's own limit knows neither a CPU budget nor the target."""
    while not has_ended.wait(0.005):
        # A late first schedule is stored and flagged, while a run without one fails.
        if run.time_left() == 0 and run.best < math.inf:
            solver.StopSearch()


def solve(run):
    if run.problem not in ("job-shop", "flexible-job-shop") or run.objective != "makespan":
        raise ValueError(f"this model is not for the {run.objective} of a {run.problem}")
    model, operations = build_model(run.instance)
    run.metrics["solutions"] = 0
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = run.threads
    solver.parameters.random_seed = run.seed
    solver.parameters.catch_sigint_signal = False
    # Releases without this callback tell their bound only with a solution, and at the end.
    solver.best_bound_callback = lambda bound: run.report(bound=whole(bound))
    has_ended = threading.Event()
    threading.Thread(target=stop_in_time, args=(run, solver, has_ended)).start()
    status = solver.Solve(model, Reporter(run, operations))
    has_ended.set()
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT ended with the status {solver.StatusName(status)}")
    run.metrics.update(conflicts=solver.NumConflicts(), branches=solver.NumBranches())
    run.report(bound=whole(solver.BestObjectiveBound()))


shopbench.serve(solve)
