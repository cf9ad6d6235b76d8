-- The proved optimum and the best bound of each instance and objective that has one.
CREATE VIEW best_known AS
SELECT instance, objective,
       iif(maximise, max(optimum), min(optimum)) AS optimum,
       iif(maximise, min(bound), max(bound)) AS bound,
       iif(objective GLOB 'sum-cost*', (SELECT negligible FROM instances WHERE id = instance), 0)
           AS cancelled -- what is left of costs that cancel, and counts as 0
FROM (SELECT r.instance, s.objective, s.maximise,
             iif(r.status = 'optimal', r.cost, NULL) AS optimum, r.bound
      FROM runs r JOIN solvers s ON s.id = r.solver
      WHERE r.bound IS NOT NULL
      UNION ALL
      SELECT id, 'sum-ratios', 0, planted_optimum, planted_optimum
      FROM instances WHERE planted_optimum IS NOT NULL)
GROUP BY instance, objective;
