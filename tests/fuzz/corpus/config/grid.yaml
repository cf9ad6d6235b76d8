name: all
seed: [1, 2]
x-base: &base {n: {min: 2, max: 9, factor: 1.5}, instances: 2}
objectives: [sum-angles, max-ratio]
epsilons: [.25, 1e-1]
limits: {time: 500ms, memory: 2GB}
solvers: [exact, {use: qptas, name: q, scaling: [raw, theorem], max_n: 7}, {use: local-search, neighbourhood: 3}]
families:
  - <<: *base
    name: a
    cameras: [multiscale, {layout: [clustered, equidistant], clusters: [2, 5], from: {x: 1, y: 2}, to: {x: 3, y: 9}}]
    targets: [planted, {layout: clustered, depth: {min: 0.5, max: 3}}]
