SELECT experiment, family, run, n, substr(instance, 1, 8) AS instance, objective,
       variant AS solver, epsilon AS eps, status, cost,
       ifnull(gap_text(gap), '<=' || gap_text(gap_bound)) AS gap, time_text(wall_seconds) AS time,
       current
FROM results
ORDER BY experiment, family, n, instance, objective, variant, epsilon, trial, run, parameters
