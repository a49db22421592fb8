# CP-SAT with two threads beside our solvers with one: at most 80 s on two cores.
# `python3` needs OR-Tools.
name: cp-sat-flexible
problem: flexible-job-shop
instances:
  - brandimarte/mk0[267]
  - brandimarte/mk10
  - hurink/la21_?data
  - hurink/la40_rdata
algorithms:
  - memetic-tabu
  - shop-portfolio
  - { worker: [python3, ./own-algorithm/cp_sat.py], threads: 2, label: cp-sat }
seeds: 1
budget: { ms: 5000, clock: wall }
reference: published
