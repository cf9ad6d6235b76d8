# yaml-language-server: $schema=../schema/config.schema.json
description: >-
  Two readings of "arbitrarily" in the last steps of Algorithm 1. It is meant for foadb hunt, and
  docs/study.md has the answer.
objectives: [sum-angles]
epsilons: [0.9, 0.5, 0.1]
solvers:
  - exact
  - {use: qptas, leftovers: [shifted, nested]}
families:
  - name: multiscale
    n: [3, 4, 5, 6]
    instances: 100
    cameras: multiscale
    targets: {layout: multiscale, depth: {min: 0.5, max: 50}}
