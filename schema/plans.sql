-- An experiment's plan, configs, labels and entries.
-- Each statement that gives labels starts with the same seven columns.

-- name: load
SELECT x.name, c.text, c.id = (SELECT id FROM configs WHERE experiment = ?1 ORDER BY used_at DESC,
    text), completed, planned_at, p.digest, hunted
FROM experiment_names x
LEFT JOIN plans p ON p.experiment = x.id
LEFT JOIN configs c ON c.id = p.config AND c.experiment = x.id
WHERE x.id = ?1

-- name: planned_labels
SELECT l.name, s.objective, s.maximise, s.algorithm, s.revision, s.settings, s.epsilon, s.folder,
    s.negligible
FROM labels l
JOIN solvers s ON s.id = l.solver
WHERE l.experiment = ? AND l.planned

-- name: instances
SELECT f.name, p.json, i.sample, i.hash
FROM families f
CROSS JOIN plan_instances i ON i.family = f.id
CROSS JOIN parameter_sets p ON p.id = i.parameters
WHERE f.experiment = ?

-- name: omissions
SELECT f.name, file, line, label, whole, cause
FROM plan_omissions o
CROSS JOIN families f ON f.id = o.family
WHERE f.experiment = ?

-- name: is_latest
SELECT 1
FROM plans
WHERE experiment = ?1 AND digest = ?2 AND config = (SELECT id FROM configs WHERE experiment = ?1
    ORDER BY used_at DESC, text)

-- name: clear_omissions
DELETE FROM plan_omissions WHERE family IN (SELECT id FROM families WHERE experiment = ?)

-- name: count_omissions
SELECT count(*)
FROM plan_omissions o
CROSS JOIN families f ON f.id = o.family
CROSS JOIN experiment_names x ON x.id = f.experiment
WHERE whole = ? AND (x.name, f.name) IN (SELECT experiment, family FROM skipped)

-- name: put
REPLACE INTO plans SELECT ?1, id, ?3, ?4, ?5 FROM configs WHERE experiment = ?1 AND text = ?2

-- name: unplan_labels
UPDATE labels SET planned = 0 WHERE experiment = ?

-- name: plan_label
UPDATE labels SET planned = 1 WHERE id = ?

-- name: clear_instances
DELETE FROM plan_instances WHERE family IN (SELECT id FROM families WHERE experiment = ?)

-- name: add_instance
INSERT INTO plan_instances VALUES (?, ?, ?, ?)

-- name: renew
UPDATE plans SET planned_at = (SELECT max(?2, max(used_at) + 1e-3) FROM configs WHERE experiment =
    ?1)
WHERE experiment = ?1

-- name: renew_config
UPDATE configs SET used_at = planned_at
FROM plans
WHERE plans.experiment = ? AND configs.id = plans.config

-- name: complete
UPDATE plans SET completed = 1 WHERE experiment = ? AND digest = ? AND NOT completed

-- name: experiments
SELECT id FROM experiment_names ORDER BY name

-- name: configs
SELECT id, description, text FROM configs WHERE experiment = ? ORDER BY used_at DESC, text

-- name: entries_of_experiment
SELECT l.name, s.objective, s.maximise, s.algorithm, s.revision, s.settings, s.epsilon, l.planned,
    e.family, e.label, e.parameters, e.sample, e.current, e.run, f.experiment, r.trial, f.name,
    p.json, i.hash, r.status, v.time_limit, v.memory_limit
FROM entries e
CROSS JOIN families f ON f.id = e.family
CROSS JOIN labels l ON l.id = e.label
CROSS JOIN solvers s ON s.id = l.solver
CROSS JOIN parameter_sets p ON p.id = e.parameters
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN instances i ON i.id = r.instance
LEFT JOIN environments v ON v.id = r.environment
WHERE f.experiment = ?

-- name: entries_of_run
SELECT l.name, s.objective, s.maximise, s.algorithm, s.revision, s.settings, s.epsilon, l.planned,
    e.family, e.label, e.parameters, e.sample, e.current, e.run, f.experiment, r.trial, f.name,
    p.json, i.hash, r.status, v.time_limit, v.memory_limit
FROM entries e
CROSS JOIN families f ON f.id = e.family
CROSS JOIN labels l ON l.id = e.label
CROSS JOIN solvers s ON s.id = l.solver
CROSS JOIN parameter_sets p ON p.id = e.parameters
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN instances i ON i.id = r.instance
LEFT JOIN environments v ON v.id = r.environment
WHERE e.run = ?

-- name: mark_entry
UPDATE entries SET current = ?6
WHERE (run, family, label, parameters, sample) = (?1, ?2, ?3, ?4, ?5)

-- name: labels
SELECT l.name, s.objective, s.maximise, s.algorithm, s.revision, s.settings, s.epsilon, l.id,
    l.planned, s.folder, s.negligible
FROM labels l
JOIN solvers s ON s.id = l.solver
WHERE l.experiment = ?

-- name: families
SELECT name FROM families WHERE experiment = ?
