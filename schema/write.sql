-- Adding records.

-- name: add_experiment
INSERT INTO experiment_names (name) VALUES (?)

-- name: add_config
INSERT INTO configs (experiment, description, text, used_at)
VALUES (?1, ?2, ?3, ?4)
ON CONFLICT (experiment, text)
DO UPDATE SET used_at = ?4
WHERE ?4 > used_at

-- name: find_family
SELECT id FROM families WHERE experiment = ? AND name = ?

-- name: add_family
INSERT INTO families (experiment, name) VALUES (?, ?)

-- name: find_parameters
SELECT id FROM parameter_sets WHERE json = ?

-- name: add_parameters
INSERT INTO parameter_sets (json) VALUES (?)

-- name: add_solver
INSERT INTO solvers (objective, maximise, algorithm, revision, settings, epsilon, tag, folder,
    negligible)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)

-- name: find_label
SELECT id FROM labels WHERE experiment = ? AND solver = ? AND name = ?

-- name: add_label
INSERT INTO labels (experiment, solver, name) VALUES (?, ?, ?)

-- name: find_environment
SELECT id
FROM environments
WHERE (host, machine, version, build, time_limit, memory_limit, workers, cores) IS (?, ?, ?, ?, ?,
    ?, ?, ?)

-- name: add_environment
INSERT INTO environments VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)

-- name: add_instance
INSERT INTO instances VALUES (NULL, ?, ?, ?, NULL, ?) ON CONFLICT (hash) DO NOTHING

-- name: set_planted
UPDATE instances SET planted_optimum = ? WHERE id = ? AND planted_optimum IS NULL

-- name: add_tree
INSERT INTO certificate_trees VALUES (?, ?, ?, ?)

-- name: delete_pairs
DELETE FROM run_pairs WHERE run = ?

-- name: delete_improvements
DELETE FROM run_improvements WHERE run = ?

-- name: delete_prices
DELETE FROM certificate_prices WHERE run = ?

-- name: delete_branches
DELETE FROM certificate_branches WHERE run = ?

-- name: delete_tree
DELETE FROM certificate_trees WHERE run = ?

-- name: delete_run
DELETE FROM runs WHERE id = ?

-- name: runs_of_key
SELECT id, status, cost, candidates, finished_at, dissent, wall_seconds
FROM runs
WHERE instance = ? AND solver = ? AND trial = ?
ORDER BY dissent

-- name: add_run
INSERT INTO runs
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
ON CONFLICT (instance, solver, trial, dissent) DO NOTHING

-- name: add_entry
INSERT INTO entries
VALUES (?, ?, ?, ?, ?, ?)
ON CONFLICT (run, family, label, parameters, sample) DO NOTHING
