# yaml-language-server: $schema=../schema/config.schema.json
description: An outside program, in the same tables as the built-in solvers.
solvers:
  - exact
  - shift
  - {name: nested, command: [python3, nested.py, "{instance}"]}
families:
  - name: uniform
    n: [4, 8, 16]
    instances: 3
