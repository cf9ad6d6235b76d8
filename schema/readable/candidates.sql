SELECT experiment, family, objective, solver, epsilon AS eps, n, counted || '/' || runs AS counted,
       count_text(mean_candidates) AS candidates, count_text(mean_evaluated) AS costed,
       ifnull(count_text(n_factorial), printf('10^%.3g', n_factorial_log10)) AS "n!",
       iif(bound_log10 IS NULL, NULL, printf('10^%.3g', bound_log10)) AS bound
FROM candidates
