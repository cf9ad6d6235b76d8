-- Sampled and hunted runs together, of the solvers that promise anything.
SELECT objective, series AS solver, epsilon AS eps, printf('%.3g', max(guarantee)) AS promised,
       sum(within_guarantee IS 1) AS held, nullif(sum(within_guarantee IS 0), 0) AS broken,
       nullif(sum(guarantee NOT NULL AND within_guarantee IS NULL), 0) AS undecided,
       nullif(sum(guarantee IS NULL), 0) AS "no promise",
       min(run) FILTER (WHERE within_guarantee = 0) AS "a broken run"
FROM results WHERE finished
GROUP BY 1, 2, 3 HAVING count(guarantee)
ORDER BY broken IS NULL, 1, 2, 3
