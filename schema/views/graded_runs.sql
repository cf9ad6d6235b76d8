-- Each run, measured against what is known of its optimum.
CREATE VIEW graded_runs AS
SELECT s.objective, s.epsilon, r.*,
       b.optimum,
       r.status IN ('optimal', 'ok') AS finished,
       -- Nothing is a share of an optimum or a bound that counts as 0. But where nobody can be
       -- tracked, a cost is exactly 0 and has no gap.
       CASE WHEN b.optimum > s.negligible THEN r.cost / b.optimum
            WHEN r.cost = b.optimum AND s.negligible = 0 THEN 1.0 END AS ratio,
       CASE WHEN b.optimum > s.negligible THEN abs(r.cost - b.optimum) / b.optimum
            WHEN r.cost = b.optimum AND s.negligible = 0 THEN 0.0 END AS gap,
       CASE WHEN b.bound > s.negligible THEN abs(r.cost - b.bound) / b.bound
            WHEN r.cost = b.bound AND s.negligible = 0 THEN 0.0 END AS gap_bound,
       -- An optimum is proved to 1e-9. A promise is broken if any run beats it by more.
       CASE WHEN r.guarantee IS NULL OR r.cost IS NULL THEN NULL
            WHEN abs(r.cost - ifnull(b.optimum, b.bound))
                 <= (r.guarantee + 1e-9) * ifnull(b.optimum, b.bound) + s.negligible THEN 1
            WHEN b.optimum IS NOT NULL THEN 0
            WHEN EXISTS (SELECT 1 FROM runs o CROSS JOIN solvers os ON os.id = o.solver
                         WHERE o.instance = r.instance AND o.id <> r.id
                           AND os.objective = s.objective
                           AND iif(s.maximise, o.cost - r.cost, r.cost - o.cost)
                               > (r.guarantee + 1e-9) * o.cost + s.negligible) THEN 0
       END AS within_guarantee
FROM runs r
CROSS JOIN solvers s ON s.id = r.solver
LEFT JOIN best_known b ON b.instance = r.instance AND b.objective = s.objective;
