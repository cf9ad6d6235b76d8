-- Each run, measured against what is known of its optimum.
CREATE VIEW graded_runs AS
SELECT s.objective, s.epsilon, r.*,
       b.optimum, b.bound AS best_bound, s.negligible + b.cancelled AS negligible,
       r.status IN ('optimal', 'ok', 'infeasible') AS finished,
       -- Nothing is a share of an optimum or a bound that counts as 0. But where nobody can be
       -- tracked, a cost is exactly 0 and has no gap. A bound below 0 limits the gap only of a cost
       -- below 0, and no ratio is taken to an optimum below 0.
       CASE WHEN b.optimum > s.negligible + b.cancelled THEN r.cost / b.optimum
            WHEN abs(r.cost - b.optimum) <= b.cancelled AND s.negligible = 0 THEN 1.0 END AS ratio,
       CASE WHEN abs(b.optimum) > s.negligible + b.cancelled
                 THEN abs(r.cost - b.optimum) / abs(b.optimum)
            WHEN abs(r.cost - b.optimum) <= b.cancelled AND s.negligible = 0 THEN 0.0 END AS gap,
       CASE WHEN b.bound > s.negligible + b.cancelled OR r.cost < -b.cancelled
                 THEN abs(r.cost - b.bound) / abs(b.bound)
            WHEN abs(r.cost - b.bound) <= b.cancelled AND s.negligible = 0 THEN 0.0 END AS gap_bound,
       -- An optimum is proved to 1e-9. A promise is broken if any run beats it by more.
       CASE WHEN r.guarantee IS NULL OR r.cost IS NULL THEN NULL
            WHEN abs(r.cost - ifnull(b.optimum, b.bound))
                 <= (r.guarantee + 1e-9) * abs(ifnull(b.optimum, b.bound))
                    + s.negligible + b.cancelled
                 AND (b.optimum IS NOT NULL OR r.cost * b.bound >= 0) THEN 1
            WHEN b.optimum IS NOT NULL THEN 0
            WHEN EXISTS (SELECT 1 FROM runs o CROSS JOIN solvers os ON os.id = o.solver
                         WHERE o.instance = r.instance AND o.id <> r.id
                           AND os.objective = s.objective
                           AND iif(s.maximise, o.cost - r.cost, r.cost - o.cost)
                               > (r.guarantee + 1e-9) * abs(o.cost) + s.negligible) THEN 0
       END AS within_guarantee
FROM runs r
CROSS JOIN solvers s ON s.id = r.solver
LEFT JOIN best_known b ON b.instance = r.instance AND b.objective = s.objective;
