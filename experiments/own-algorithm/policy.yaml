# A learned dispatching policy against a classic rule. `python3` needs numpy. See docs/python.md.
name: own-policy
problem: job-shop
instances: [taillard/ta01, taillard/ta02]
algorithms:
  - dispatching
  - worker: [python3, ./policy.py, ./weights.txt]
    params: { samples: [1, 10], temperature: 0.03 }
    env: { OMP_NUM_THREADS: '{threads}', OPENBLAS_NUM_THREADS: '{threads}' }
seeds: 2
budget: { ms: 1000 }
