-- What `verify` checks across tables. Each row is a difference, in words.
SELECT printf('run %d (%s, %s): it is entered under the label ''%s'' (%d), which belongs to solver %d, not %d',
              r.id, s.algorithm, s.objective, l.name, l.id, l.solver, r.solver)
FROM entries e
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN labels l ON l.id = e.label
CROSS JOIN solvers s ON s.id = r.solver
WHERE l.solver <> r.solver
UNION ALL
SELECT printf('run %d: its family ''%s'' and its label ''%s'' belong to different experiments',
              e.run, f.name, l.name)
FROM entries e
CROSS JOIN families f ON f.id = e.family
CROSS JOIN labels l ON l.id = e.label
WHERE f.experiment <> l.experiment
UNION ALL
SELECT printf('run %d (%s, %s): no experiment has an entry for it, so it is hidden from `results`',
              r.id, s.algorithm, s.objective)
FROM runs r LEFT JOIN solvers s ON s.id = r.solver
WHERE NOT EXISTS (SELECT 1 FROM entries e
                  CROSS JOIN families f ON f.id = e.family
                  CROSS JOIN experiment_names x ON x.id = f.experiment
                  WHERE e.run = r.id)
UNION ALL
SELECT DISTINCT printf('run %d: its parameters are %s, but its instance has n = %d', r.id, p.json, i.n)
FROM entries e
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN instances i ON i.id = r.instance
CROSS JOIN parameter_sets p ON p.id = e.parameters
WHERE substr(p.json, 1, length(i.n) + 6) <> '{"n":' || i.n || ','
UNION ALL
SELECT printf('run %d: its `current` is %d, not 0 or 1', run, current)
FROM entries WHERE current NOT IN (0, 1)
UNION ALL
SELECT printf('label %d (''%s''): its `planned` is %d, not 0 or 1', id, name, planned)
FROM labels WHERE planned NOT IN (0, 1)
UNION ALL
SELECT printf('solver %d (%s, %s): its `maximise`, `revision` or `folder` is impossible',
              id, algorithm, objective)
FROM solvers
WHERE maximise NOT IN (0, 1) OR revision < 1 OR (folder IS NULL) = (algorithm = 'command')
UNION ALL
SELECT printf('run %d: its `reported` is not numbers that an outside program printed', r.id)
FROM runs r CROSS JOIN solvers s ON s.id = r.solver
WHERE reported NOT NULL
  AND CASE WHEN algorithm <> 'command' OR NOT json_valid(reported) THEN 1
           ELSE json_type(reported) <> 'object'
                OR EXISTS (SELECT 1 FROM json_each(reported) WHERE type NOT IN ('integer', 'real')) END
UNION ALL
SELECT printf('config %d: its `used_at` is impossible', id)
FROM configs WHERE used_at NOT BETWEEN 0 AND 1e12
UNION ALL
SELECT printf('the plan of experiment %d: its `config`, `planned_at` or `completed` is impossible',
              p.experiment)
FROM plans p JOIN configs c ON c.id = p.config
WHERE c.experiment <> p.experiment OR planned_at NOT BETWEEN 0 AND used_at OR completed NOT IN (0, 1)
UNION ALL
-- Only format 1 has experiments with no plan.
SELECT printf('the experiment ''%s'': its plan is missing', name)
FROM experiment_names x
WHERE NOT EXISTS (SELECT 1 FROM plans WHERE experiment = x.id)
  AND (EXISTS (SELECT 1 FROM labels WHERE experiment = x.id AND planned)
       OR EXISTS (SELECT 1 FROM families f JOIN plan_instances ON family = f.id
                  WHERE f.experiment = x.id)
       OR EXISTS (SELECT 1 FROM families f JOIN plan_omissions ON family = f.id
                  WHERE f.experiment = x.id)
       -- A later run joins it only through an experiment with a plan, which may since be removed.
       OR NOT EXISTS (SELECT 1 FROM removals)
          AND EXISTS (SELECT 1 FROM entries e CROSS JOIN families f ON f.id = e.family
                      CROSS JOIN runs r ON r.id = e.run
                      CROSS JOIN environments v ON v.id = r.environment
                      WHERE f.experiment = x.id AND v.cores NOT NULL
                        AND NOT EXISTS (SELECT 1 FROM entries o CROSS JOIN families g ON g.id = o.family
                                        CROSS JOIN plans USING (experiment) WHERE o.run = r.id)))
UNION ALL
SELECT printf('environment %d: its `workers` or `cores` is impossible for its version', id)
FROM environments
WHERE (workers IS NULL) <> (cores IS NULL) OR (cores IS NULL AND version <> '1.0.0')
UNION ALL
SELECT printf('a find is missing: nothing has the parameters %s', json)
FROM parameter_sets
WHERE json GLOB '{"n":*,"hunted":*' AND id NOT IN (SELECT parameters FROM entries
                                                   UNION SELECT parameters FROM plan_instances)
UNION ALL
SELECT printf('the experiment ''%s'': its `hunted` is impossible', name)
FROM experiment_names WHERE hunted NOT IN (0, name GLOB '*-worst')
UNION ALL
SELECT printf('a find of label %d on instance %d: its labels are not those of one hunt and objective',
              f.label, f.instance)
FROM finds f
CROSS JOIN labels l ON l.id = f.label CROSS JOIN solvers ls ON ls.id = l.solver
CROSS JOIN labels a ON a.id = f.against CROSS JOIN solvers s ON s.id = a.solver
CROSS JOIN experiment_names x ON x.id = l.experiment
WHERE NOT x.hunted OR a.experiment <> l.experiment OR s.objective <> ls.objective
UNION ALL
SELECT printf('a find of label %d on instance %d: the run of ''%s'' is missing from `results`',
              f.label, f.instance, l.name)
FROM finds f CROSS JOIN labels l ON l.id IN (f.label, f.against)
WHERE f.trials > (SELECT count(DISTINCT r.trial) FROM runs r CROSS JOIN entries e ON e.run = r.id
                  WHERE (r.instance, r.solver) = (f.instance, l.solver)
                    AND (e.label, e.parameters) = (l.id, f.parameters))
UNION ALL
SELECT printf('line %d of %s: its `whole` in `plan_omissions` is not 0 or 1', line, file)
FROM plan_omissions WHERE whole NOT IN (0, 1);
