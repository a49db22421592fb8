# A Java worker, which `java` compiles as it starts. It needs a JDK. See docs/your-own-algorithm.md.
name: own-java
problem: permutation-flowshop
instances: [taillard-flowshop/ta011, taillard-flowshop/ta021]
algorithms:
  - neh
  - worker: [java, -XX:+UseSerialGC, ./Annealing.java]
seeds: 2
budget: { ms: 500 }
