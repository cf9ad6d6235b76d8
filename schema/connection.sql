-- What is asked of a file before it is known to be foadb's.

-- name: our_tables
SELECT count(*) = 3
FROM sqlite_schema
WHERE type = 'table' AND name IN ('experiment_names', 'instance_points', 'run_pairs')
