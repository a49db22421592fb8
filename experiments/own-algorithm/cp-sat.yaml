# CP-SAT with two threads, by the wall clock. `python3` needs OR-Tools. See docs/python.md.
name: own-cp-sat
problem: job-shop
instances: [taillard/ta01, taillard/ta02]
algorithms:
  - path-relinking
  - { worker: [python3, ./cp_sat.py], threads: 2 }
seeds: 2
budget: { ms: 2000, clock: wall }
