# Your own problem, whose solution is an order of operations, on the times of built-in flowshops.
name: open-shop
problem: ./open-shop.ts
instances: ['taillard-flowshop/ta02{1,2,3}']
algorithms: [annealing, genetic]
seeds: 2
budget: { ms: 500 }
