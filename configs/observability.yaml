# yaml-language-server: $schema=../schema/config.schema.json
description: Zhou and Tokekar's experiment, with true optima. docs/study.md has the answers.
objectives: sum-observability
solvers: [exact, greedy, local-search]
families:
  - {name: square, n: {min: 1, max: 20}, instances: 30, cameras: scattered, targets: scattered}
