# yaml-language-server: $schema=../schema/config.schema.json
description: The paper's two schemes against the optimum and the earlier factor-2 method.
epsilons: [0.5, 0.1]
families:
  - name: uniform
    n: [3, 4, 5, 6, 7]
    instances: 5
  - name: masts
    n: [3, 4, 5, 6, 7]
    instances: 5
    cameras: {layout: clustered, clusters: 4}
