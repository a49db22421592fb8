# Your own problem with two objectives: the front of makespan and energy.
name: energy
problem: { use: ./energy.ts, params: { speeds: 3 } }
objective: [makespan, energy]
instances: ['taillard-flowshop/ta00{1,2,3}']
algorithms: [nsga-ii, pareto-search]
seeds: 2
budget: { ms: n*m*speeds }
