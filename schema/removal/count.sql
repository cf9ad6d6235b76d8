SELECT (SELECT count(*) FROM doomed) AS rows,
       (SELECT count(*) FROM doomed_runs) AS runs,
       (SELECT ifnull(group_concat(name, ', '), '') FROM (
            SELECT name FROM experiment_names
            WHERE id IN wiped
               OR id IN (SELECT experiment FROM families WHERE id IN (SELECT family FROM doomed))
            ORDER BY name)) AS experiments,
       (SELECT ifnull(group_concat(DISTINCT printf(';%.12g/%d;', time_limit, memory_limit)), '')
        FROM environments WHERE id IN (
            SELECT environment FROM runs
            WHERE id IN (SELECT run FROM doomed) AND id NOT IN doomed_runs)) AS limits,
       (SELECT count(*) FROM doomed WHERE current) AS current,
       (SELECT count(DISTINCT run) FROM doomed WHERE run NOT IN doomed_runs) AS shared,
       (SELECT count(*) FROM wiped) AS wiped,
       (SELECT count(*) FROM foadb_chosen c
        WHERE (NOT ?1 OR NOT current)
          AND EXISTS (SELECT 1 FROM uses u
                      WHERE NOT goes AND (u.run, entered, u.parameters) = (c.run, c.label, c.parameters))
       ) AS yardsticks,
       -- The rows that stay, and whose only proofs of the optimum go.
       (SELECT count(*) FROM (
            SELECT r.instance, s.objective FROM runs r CROSS JOIN solvers s ON s.id = r.solver
            WHERE r.status = 'optimal' GROUP BY 1, 2 HAVING min(r.id IN doomed_runs)) lost
        CROSS JOIN instances i ON i.id = lost.instance
        CROSS JOIN runs r ON r.instance = lost.instance
        CROSS JOIN solvers s ON s.id = r.solver AND s.objective = lost.objective
        CROSS JOIN spared e ON e.run = r.id
        WHERE r.cost NOT NULL AND (i.planted_optimum IS NULL OR s.objective <> 'sum-ratios')
       ) AS ungraded
