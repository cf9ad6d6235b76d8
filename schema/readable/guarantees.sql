SELECT experiment, objective, solver, epsilon AS eps, finished || '/' || runs AS finished,
       held, broken, undecided, iif(guarantee IS NULL, NULL, printf('%.3g', guarantee)) AS promised,
       gap_text(worst_gap) AS "worst gap"
FROM guarantees
