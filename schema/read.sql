-- Reading records. src/store/read.c takes the columns by position.

-- name: find_instance
SELECT id FROM instances WHERE hash = ?

-- name: find_solver
SELECT id
FROM solvers
WHERE objective = ? AND algorithm = ? AND revision = ? AND settings = ? AND ifnull(epsilon, 0) =
    ifnull(?, 0)

-- name: find_run
SELECT id, status, wall_seconds, (SELECT time_limit FROM environments WHERE id = environment)
FROM runs
WHERE instance = ? AND solver = ? AND trial = ?
ORDER BY dissent LIMIT 1

-- name: instance_ids
SELECT id FROM instances ORDER BY id

-- name: run_ids
SELECT id FROM runs WHERE instance = ? ORDER BY id

-- name: family_members
SELECT r.instance, p.json, max(e.current)
FROM entries e
CROSS JOIN families f ON f.id = e.family
CROSS JOIN experiment_names x ON x.id = f.experiment
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN parameter_sets p ON p.id = e.parameters
WHERE x.name = ? AND f.name = ?
GROUP BY r.instance, p.id

-- name: find_prefix
SELECT id
FROM instances
WHERE hash >= lower(?1) AND hash < lower(?1) || 'g' AND substr(hash, 1, length(?1)) = lower(?1)

-- name: find_experiment
SELECT id FROM experiment_names WHERE name = ?

-- name: experiment_names
SELECT name FROM experiment_names ORDER BY name

-- name: instance
SELECT hash, n, factorial_log10, planted_optimum, negligible FROM instances WHERE id = ?

-- name: costs
SELECT target, camera_a, camera_b, cost FROM instance_costs WHERE instance = ? ORDER BY 1, 2, 3

-- name: points
SELECT kind, position, name, x, y FROM instance_points WHERE instance = ? ORDER BY kind, position

-- name: planted_pairs
SELECT target, camera_a, camera_b, value FROM planted_pairs WHERE instance = ? ORDER BY target

-- name: prices
SELECT node, side, rank, price FROM certificate_prices WHERE run = ? ORDER BY node, side, rank

-- name: branches
SELECT node, target, side, rank, below_first FROM certificate_branches WHERE run = ? ORDER BY node

-- name: tree
SELECT packed, prices, branches FROM certificate_trees WHERE run = ?

-- name: run
SELECT status, message, certificate, reported, solver, environment, cost, bound, guarantee,
    candidates_bound_log10, candidates, evaluated, guide_cost, certified_bound, wall_seconds,
    cpu_seconds, peak_memory_bytes, finished_at, dissent, trial
FROM runs
WHERE id = ?

-- name: solver
SELECT objective, maximise, algorithm, revision, settings, epsilon, folder, tag, negligible
FROM solvers
WHERE id = ?

-- name: environment
SELECT host, machine, version, build, time_limit, memory_limit, workers, cores
FROM environments
WHERE id = ?

-- name: pairs
SELECT target, camera_a, camera_b, value FROM run_pairs WHERE run = ? ORDER BY target

-- name: improvements
SELECT seconds, cost, bound FROM run_improvements WHERE run = ? ORDER BY seconds

-- name: json_members
SELECT key, value FROM json_each(iif(json_valid(?1), ?1, '[]'))
