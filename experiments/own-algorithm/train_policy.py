"""Trains the weights of policy.py by the cross-entropy method, on twelve random 10 x 10 job shops.

    shopbench init --python && python3 train_policy.py > weights.txt
"""

import numpy as np
from policy import FEATURES, roll_out

SHOPS, SIZE, GENERATIONS, POPULATION, ELITE = 12, 10, 8, 24, 6

random = np.random.default_rng(1)
shops = [
    (np.argsort(random.random((SIZE, SIZE))), random.integers(1, 100, (SIZE, SIZE)))
    for _ in range(SHOPS)
]
mean, spread = np.zeros(len(FEATURES)), np.ones(len(FEATURES))
for _ in range(GENERATIONS):
    population = random.normal(mean, spread, (POPULATION, len(FEATURES)))
    totals = [sum(roll_out(*shop, weights)[1] for shop in shops) for weights in population]
    elite = population[np.argsort(totals, kind="stable")[:ELITE]]
    mean, spread = elite.mean(axis=0), elite.std(axis=0) + 0.05

print("# Written by train_policy.py.")
for weight, feature in zip(mean / np.linalg.norm(mean), FEATURES):
    print(f"{weight:.4f}  # {feature}")
