-- Each find, with its mean gap over its trials, and the two runs of its worst trial. `place` is 1 for
-- the worst find of its solver, n and yardstick.
CREATE VIEW graded_finds AS
SELECT experiment, objective, solver, series, epsilon, n, instance, against, to_optimum,
       mean_gap AS gap, guarantee, seed, evaluations, current, label, run, against_run, solver_id,
       against_id,
       row_number() OVER (PARTITION BY label, n, against
                          ORDER BY mean_gap DESC NULLS LAST, evaluations DESC, instance, run) AS place,
       trials
FROM (SELECT *, iif(count(gap) OVER find = count(*) OVER find, avg(gap) OVER find, NULL) AS mean_gap,
             row_number() OVER (find ORDER BY gap DESC NULLS FIRST, run) AS turn
      FROM (SELECT x.name AS experiment, v.objective, v.variant AS solver, v.series, v.epsilon, i.n,
                   i.hash AS instance, iif(to_optimum, 'exact', w.variant) AS against, to_optimum,
                   -- Against another solver, a gap below 0 is a win.
                   CASE WHEN r.status NOT IN ('optimal', 'ok') OR o.status NOT IN ('optimal', 'ok') THEN NULL
                        WHEN r.cost = o.cost AND s.negligible = 0 THEN 0.0
                        WHEN o.cost <= s.negligible THEN NULL
                        WHEN abs(r.cost - o.cost) <= s.negligible THEN 0.0
                        WHEN to_optimum THEN abs(r.cost - o.cost) / o.cost
                        ELSE iif(s.maximise, o.cost - r.cost, r.cost - o.cost) / o.cost END AS gap,
                   iif(to_optimum, r.guarantee, NULL) AS guarantee, f.seed, f.evaluations, e.current,
                   f.label, r.id AS run, o.id AS against_run, r.solver AS solver_id,
                   o.solver AS against_id, f.trials, f.against AS yardstick, f.parameters, r.dissent
            FROM finds f
            CROSS JOIN labels l ON l.id = f.label
            CROSS JOIN (SELECT a.id, a.solver, a.name = 'exact' AND algorithm = 'exact' AS to_optimum
                        FROM labels a JOIN solvers ON solvers.id = a.solver) a ON a.id = f.against
            CROSS JOIN runs r ON (r.instance, r.solver) = (f.instance, l.solver)
            CROSS JOIN entries e ON (e.run, e.label, e.parameters) = (r.id, f.label, f.parameters)
            CROSS JOIN runs o
                ON (o.instance, o.solver, o.trial, o.dissent) = (f.instance, a.solver, r.trial, 0)
            CROSS JOIN solvers s ON s.id = l.solver
            CROSS JOIN instances i ON i.id = f.instance
            CROSS JOIN experiment_names x ON x.id = l.experiment
            JOIN variants v ON v.label = f.label
            JOIN variants w ON w.label = f.against)
      WINDOW find AS (PARTITION BY label, yardstick, instance, parameters, dissent))
WHERE turn = 1;
