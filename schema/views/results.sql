-- One row per experiment, family and run. Stable: columns are only ever added.
CREATE VIEW results AS
SELECT r.id AS run, x.name AS experiment, f.name AS family, p.json AS parameters, i.n,
       i.hash AS instance, s.objective, v.name AS solver, s.epsilon, r.trial, r.status, r.message,
       r.cost, r.bound, b.optimum,
       r.cost / b.optimum AS ratio,
       abs(r.cost - b.optimum) / b.optimum AS gap,
       abs(r.cost - b.bound) / b.bound AS gap_bound,
       r.guarantee,
       -- An optimum is proved to 1e-9. A promise is broken if any run beats it by more.
       CASE WHEN r.guarantee IS NULL OR r.cost IS NULL THEN NULL
            WHEN abs(r.cost - ifnull(b.optimum, b.bound))
                 <= (r.guarantee + 1e-9) * ifnull(b.optimum, b.bound) THEN 1
            WHEN b.optimum IS NOT NULL THEN 0
            WHEN EXISTS (SELECT 1 FROM runs o JOIN solvers os ON os.id = o.solver
                         WHERE o.instance = r.instance AND os.objective = s.objective
                           AND iif(s.maximise, o.cost - r.cost, r.cost - o.cost)
                               > (r.guarantee + 1e-9) * o.cost) THEN 0
       END AS within_guarantee,
       r.candidates, r.candidates_bound_log10, r.evaluated,
       r.wall_seconds, r.cpu_seconds, r.peak_memory_bytes,
       r.status IN ('optimal', 'ok') AS finished,
       v.variant, s.algorithm, s.revision, s.settings, e.sample, i.factorial_log10,
       h.host, h.version, h.build
FROM entries e
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN instances i ON i.id = r.instance
CROSS JOIN solvers s ON s.id = r.solver
CROSS JOIN families f ON f.id = e.family
CROSS JOIN experiment_names x ON x.id = f.experiment
LEFT JOIN variants v ON v.label = e.label
LEFT JOIN parameter_sets p ON p.id = e.parameters
LEFT JOIN environments h ON h.id = r.environment
LEFT JOIN best_known b ON b.instance = r.instance AND b.objective = s.objective;
