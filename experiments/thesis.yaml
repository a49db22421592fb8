# Büyükdağlı (2013), Tables 4 to 6: 12,500 runs, about 600 CPU hours.
name: thesis
problem: no-idle-flowshop
objective: makespan
instances: [ruiz/*]
algorithms:
  - { use: hdde, budget: { t: 60 } } # Table 4 gives it twice the time of the others
  - vig-de
  - ig-ris
  - vig-fl
  - gvns
seeds: 5
budget: { ms: n*m/2*t, t: [30, 60] }
reference: best-2009 # known for 38 instances; on the others the best run takes its place
quoted:
  - path: thesis-table-5.csv
    source: Büyükdağlı (2013), Table 5; its HDDE column is from Deng and Gu (2012)
    budget: 60
