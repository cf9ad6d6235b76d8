-- An experiment's digest.

-- name: holds
SELECT digest = ? FROM experiment_names WHERE id = ?

-- name: renew
UPDATE experiment_names SET digest = ?1 WHERE id = ?2 AND digest <> ?1

-- name: texts
-- The texts that the digest of experiment ?1 covers. Stored digests rest on them, so they are frozen.
SELECT 'name ' || name FROM experiment_names WHERE id = ?1
UNION ALL
SELECT 'config ' || text FROM configs
WHERE id = (SELECT id FROM configs WHERE experiment = ?1 ORDER BY used_at DESC, text)
  AND id NOT IN (SELECT config FROM plans WHERE experiment = ?1)
UNION ALL
SELECT 'find ' || i.hash || p.json || s.objective || s.tag || t.tag
FROM labels l
CROSS JOIN finds f ON f.label = l.id
CROSS JOIN labels a ON a.id = f.against
CROSS JOIN solvers s ON s.id = l.solver
CROSS JOIN solvers t ON t.id = a.solver
CROSS JOIN instances i ON i.id = f.instance
CROSS JOIN parameter_sets p ON p.id = f.parameters
WHERE l.experiment = ?1
ORDER BY 1
