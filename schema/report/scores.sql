-- The rows that solvers are compared on. With ?1, all experiments count as one. What hunts found is
-- no sample of anything.
SELECT iif(?1, '', experiment), objective, iif(?1, series, variant), epsilon, algorithm,
       family, instance, n, optimum, status = 'not_applicable', finished,
       cost, wall_seconds, gap, gap_bound, run, host,
       (SELECT time_limit FROM runs r CROSS JOIN environments e ON e.id = r.environment
        WHERE r.id = run)
FROM results
WHERE NOT hunted
