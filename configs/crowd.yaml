# yaml-language-server: $schema=../schema/config.schema.json
description: A hall with walls, fourteen cameras with cones, and more people than they can track.
objectives:
  - {use: sum-error, untracked: 1}          # a person with no pair counts as an error of 1 m
  - {use: most-tracked, threshold: 0.25}    # as many as can be held to 25 cm
solvers: [exact, greedy]
families:
  - name: hall
    cameras: {file: ../data/crowd-cameras.csv, id: name}
    targets: {file: ../data/crowd-people.csv, id: person, group_by: second}
    visibility: {range: reach, heading: yaw, fov: fov, walls: ../data/crowd-walls.csv}
