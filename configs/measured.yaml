# yaml-language-server: $schema=../schema/config.schema.json
description: Instances from files. One is given whole, and the others are the frames of a track.
objectives: [sum-angles, sum-ratios, min-angle, max-ratio]
solvers: [exact, shift, local-search]
families:
  - name: gallery
    files: ../data/gallery.csv
  - name: walk
    cameras: {file: ../data/masts.csv, id: name}
    targets: {file: ../data/walk.txt, id: id, group_by: frame}
