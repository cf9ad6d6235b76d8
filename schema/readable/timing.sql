SELECT experiment, family, objective, solver, epsilon AS eps, n, finished || '/' || runs AS finished,
       time_text(mean_seconds) AS mean, time_text(median_seconds) AS median,
       time_text(max_seconds) AS max, time_text(mean_cpu_seconds) AS cpu,
       (peak_memory_bytes + 524288) / 1048576 AS MB
FROM timing
