# yaml-language-server: $schema=../schema/config.schema.json
description: >-
  The study that the paper lacks: what its schemes lose, how their candidates grow, and how they
  compare with the factor-2 method and with local search. docs/study.md has the answers.
objectives: [sum-angles, sum-ratios, min-angle, max-ratio]
epsilons: [0.9, 0.5, 0.25, 0.1]
solvers:
  - {use: exact, max_n: 24}
  - {use: certified, epsilons: 0.01, max_n: 256}
  - qptas
  - qptas-guided
  - shift
  - local-search
  - {use: local-search, name: local-search-3, neighbourhood: 3, max_n: 64}

x-sizes: &sizes
  n: [3, 4, 5, 6, 7, 8, 11, 24, 64, 256, 1024]
  instances: 10

families:
  - {<<: *sizes, name: uniform}
  - {<<: *sizes, name: equidistant, cameras: equidistant}
  - {<<: *sizes, name: clustered, cameras: clustered}
  - <<: *sizes
    name: multiscale
    cameras: multiscale
    targets: {layout: multiscale, depth: {min: 0.5, max: 50}}
  - {<<: *sizes, name: planted, targets: planted}
  # Inside the Thales circle, where nothing is promised for angles.
  - {<<: *sizes, name: near, targets: {depth: {min: 0.02, max: 0.4}}}
