-- The instance of run ?1, and the run with the best cost for it and its objective, if any has one.
SELECT r.instance,
       (SELECT id FROM (SELECT o.*, os.objective, iif(os.maximise, -o.cost, o.cost) AS loss
                        FROM runs o CROSS JOIN solvers os ON os.id = o.solver)
        WHERE instance = r.instance AND objective = s.objective AND cost NOT NULL
        ORDER BY status <> 'optimal', loss, id <> ?1, id)
FROM runs r CROSS JOIN solvers s ON s.id = r.solver
WHERE r.id = ?1
