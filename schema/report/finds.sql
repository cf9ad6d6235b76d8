-- Each hunted solver's worst find. Of two that are about as bad, the smaller is easier to read.
SELECT experiment, series, against, to_optimum, gap, run, against_run, trials
FROM (SELECT *, row_number() OVER (PARTITION BY label, against ORDER BY gap < 0.99 * most, n) AS turn
      FROM (SELECT *, max(gap) OVER (PARTITION BY label, against) AS most FROM graded_finds
            WHERE place = 1 AND gap > 1e-9))
WHERE turn = 1
ORDER BY (SELECT algorithm <> 'command' FROM solvers WHERE id = solver_id),
         experiment, against, objective, series, epsilon
