"""Writes seeded fronts and pymoo's indicators of them, for the tests of libs/analysis/statistics.

    python3 tools/oracles/indicators.py > libs/analysis/statistics/test/fixtures/pymoo.json
"""
import json

import numpy as np
import pymoo
from pymoo.indicators.hv import HV
from pymoo.indicators.igd_plus import IGDPlus
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

random = np.random.default_rng(1)


def undominated(points):
    distinct = np.unique(points, axis=0)
    return distinct[NonDominatedSorting().do(distinct, only_non_dominated_front=True)]


def front(objectives, radius, decimals):
    """Near a sphere, with a scale for each objective and values on both sides of zero."""
    points = np.abs(random.normal(size=(25, objectives)))
    points *= random.uniform(radius, radius + 0.2, (25, 1)) / np.linalg.norm(points, axis=1, keepdims=True)
    return undominated(np.round(points * 8 * np.arange(1, objectives + 1) - 5, decimals))


def case(objectives, decimals):
    fronts = [front(objectives, radius, decimals) for radius in (1, 1.1)]
    points = np.vstack(fronts)
    merged = undominated(points)
    scale = dict(zero_to_one=True, ideal=points.min(axis=0), nadir=points.max(axis=0))
    volume = HV(ref_point=np.full(objectives, 1.1), norm_ref_point=False, **scale)
    distance = IGDPlus(merged, **scale)
    return {
        "merged": {"points": len(merged), "hypervolume": volume(merged)},
        "runs": [{"front": one.tolist(), "hypervolume": volume(one), "igdPlus": distance(one)} for one in fronts],
    }


# Whole values make ties.
cases = [case(objectives, decimals) for objectives in range(2, 6) for decimals in (0, 2)]
print(json.dumps({"pymoo": pymoo.__version__, "cases": cases}, separators=(",", ":")))
