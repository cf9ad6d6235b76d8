-- With digits enough to tell a gap from a promise that it comes close to.
SELECT experiment, against, objective, solver, epsilon AS eps, n,
       CASE WHEN abs(sampled_gap) < 1e-12 THEN '0'
            WHEN sampled_gap NOT NULL THEN printf('%.4g', sampled_gap) END AS sampled,
       CASE WHEN abs(hunted_gap) < 1e-12 THEN '0'
            WHEN hunted_gap NOT NULL THEN printf('%.4g', hunted_gap) END AS hunted,
       (SELECT nullif(trials, 1) FROM graded_finds f
        WHERE f.place = 1 AND f.epsilon IS w.epsilon
          AND (f.experiment, f.against, f.objective, f.solver, f.n)
              = (w.experiment, w.against, w.objective, w.solver, w.n)) AS mean_of,
       iif(guarantee IS NULL, NULL, printf('%.4g', guarantee))
           || iif(hunted_gap > guarantee + 1e-9, ' BROKEN', '') AS promised,
       (SELECT nullif(count(*), 0) FROM graded_finds f
        WHERE f.gap IS NULL AND f.epsilon IS w.epsilon
          AND (f.experiment, f.against, f.objective, f.solver, f.n)
              = (w.experiment, w.against, w.objective, w.solver, w.n)) AS faults,
       substr(instance, 1, 8) AS instance, count_text(evaluations) AS tried
FROM worst w
