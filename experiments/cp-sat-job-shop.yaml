# CP-SAT with two threads beside our solvers with one: at most 80 s on two cores.
# `python3` needs OR-Tools.
name: cp-sat-job-shop
problem: job-shop
instances: [ft/ft10, la/la21, la/la29, la/la40, 'taillard/ta[0124]1']
algorithms:
  - path-relinking
  - shop-portfolio
  - { worker: [python3, ./own-algorithm/cp_sat.py], threads: 2, label: cp-sat }
seeds: 1
budget: { ms: 5000, clock: wall }
reference: published
