SELECT host, machine, version, build, time_limit AS "limit (s)",
       memory_limit / 1048576 AS "limit (MB)", workers, cores, runs
FROM environments e
JOIN (SELECT environment, count(*) AS runs FROM runs WHERE id IN (SELECT run FROM results) GROUP BY 1)
    ON environment = e.id
ORDER BY 1, 2, 3, 4
