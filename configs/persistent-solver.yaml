# yaml-language-server: $schema=../schema/config.schema.json
description: A Python program that is started once a worker, and tuned over a parameter.
solvers:
  - exact
  - shift
  - {name: anneal, command: [python3, anneal.py], persistent: true, parameters: {heat: [1, 10]}}
families:
  - name: uniform
    n: [4, 8, 16]
    instances: 10
