-- The rows that solvers are compared on. With ?1, all experiments count as one. With ?2, the best
-- cost of any run is found too. What hunts found is no sample of anything. Joining the tables takes half
-- the time of reading `results`, but leaves the filter of experiments to the caller.
SELECT x.name, g.objective, iif(?1, v.series, v.variant), g.epsilon, 
       iif(v.algorithm = 'exact' AND v.settings GLOB '{"anytime"*', '', v.algorithm),
       f.name, g.instance, i.n, g.optimum, g.status = 'not_applicable', g.finished,
       g.cost, g.wall_seconds, g.gap, g.gap_bound, g.id, e.host, e.time_limit,
       g.best_bound, g.negligible, k.cost
FROM graded g
CROSS JOIN families f ON f.id = g.family
CROSS JOIN experiment_names x ON x.id = f.experiment
CROSS JOIN instances i ON i.id = g.instance
CROSS JOIN environments e ON e.id = g.environment
LEFT JOIN variants v ON v.label = g.label
LEFT JOIN (SELECT r.instance, s.objective, iif(s.maximise, max(r.cost), min(r.cost)) AS cost
           FROM runs r CROSS JOIN solvers s ON s.id = r.solver WHERE ?2 GROUP BY 1, 2) k
    ON (k.instance, k.objective) = (g.instance, g.objective)
WHERE NOT x.hunted
  -- A table with no assignment has no costs to compare.
  AND (i.negligible IS NULL
       OR NOT EXISTS (SELECT 1 FROM runs o CROSS JOIN solvers s ON s.id = o.solver
                      WHERE o.instance = g.instance AND o.status = 'infeasible'
                        AND s.objective = g.objective))
