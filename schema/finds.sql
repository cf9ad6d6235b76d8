-- Hunts' experiments and finds.

-- name: has_experiment
SELECT 1 FROM experiment_names WHERE name = ?

-- name: find_experiment
SELECT id FROM experiment_names WHERE name = ? AND ? NOT NULL

-- name: add_experiment
INSERT INTO experiment_names (name, hunted) VALUES (?, ?)

-- name: is_hunted
SELECT hunted FROM experiment_names WHERE id = ?

-- name: add
INSERT OR IGNORE INTO finds VALUES (?, ?, ?, ?, ?, ?, ?)

-- name: load
SELECT f.label, f.against, i.n, f.seed, f.evaluations, i.hash, p.json, f.trials
FROM finds f
CROSS JOIN labels l ON l.id = f.label
CROSS JOIN instances i ON i.id = f.instance
CROSS JOIN parameter_sets p ON p.id = f.parameters
WHERE l.experiment = ?

-- name: broken_promises
SELECT DISTINCT solver
FROM graded
WHERE current AND NOT within_guarantee AND family IN (SELECT id FROM families WHERE experiment = ?)

-- name: outdated_hunt
-- The experiment of the finds of experiment ?1, if the two plans disagree on what a name stands for.
SELECT w.id
FROM experiment_names x
CROSS JOIN experiment_names w ON w.name = x.name || '-worst' AND w.hunted
CROSS JOIN labels h ON h.experiment = w.id
CROSS JOIN solvers hs ON hs.id = h.solver
CROSS JOIN labels r ON r.experiment = x.id AND r.name = h.name AND r.planned
CROSS JOIN solvers rs ON rs.id = r.solver
WHERE x.id = ?1 AND NOT x.hunted AND rs.objective = hs.objective AND rs.epsilon IS hs.epsilon
  AND h.planned <> EXISTS (SELECT 1 FROM labels WHERE experiment = x.id AND planned
                                                  AND solver = h.solver AND name = h.name)
