-- A gap is to the optimum where every run has one, and else to a bound.
SELECT experiment, family, objective, solver, epsilon AS eps,
       iif(not_applicable = runs, 'n/a', finished || '/' || runs) AS finished,
       iif(with_optimum = finished, gap_text(mean_gap), '<=' || gap_text(mean_gap_bound) || some)
           AS "mean gap",
       iif(with_optimum = finished, gap_text(worst_gap), '<=' || gap_text(worst_gap_bound) || some)
           AS "worst gap",
       CASE WHEN broken THEN 'BROKEN ' || broken
            WHEN NOT promised THEN NULL
            WHEN held = finished THEN 'held'
            WHEN NOT held THEN 'unknown'
            ELSE 'held ' || held END AS guarantee,
       count_text(mean_candidates) || iif(counted < finished, '*', '') AS candidates,
       time_text(mean_seconds) AS time
FROM (SELECT *, iif(with_bound < finished, '*', '') AS some FROM summary)
ORDER BY experiment, family, objective, solver, epsilon
