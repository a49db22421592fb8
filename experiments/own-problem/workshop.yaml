# Your own flexible job shop. Each file is named after the arguments that make-workshop.ts was given.
name: workshop
problem: ./workshop.ts
objective: weighted-tardiness
instances: [workshops/*.txt]
algorithms: [annealing, genetic]
seeds: 2
budget: { ms: 20*n*families }
