SELECT experiment, family, objective, solver, epsilon AS eps,
       frames || iif(unassigned, '/' || (frames + unassigned), '') || iif(unfinished, '*', '') AS frames,
       tracked, untracked, iif(frames, printf('%.1f%%', 100 * share_tracked), NULL) AS share,
       iif(mean_value IS NULL OR objective GLOB 'most-tracked*', NULL, printf('%.3g', mean_value))
           AS "mean value",
       handovers
FROM handovers
