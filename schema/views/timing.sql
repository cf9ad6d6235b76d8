-- Times of finished runs, beside the number that did not finish.
CREATE VIEW timing AS
SELECT experiment, family, objective, variant AS solver, epsilon, n,
       count(*) AS runs,
       sum(finished) AS finished,
       avg(wall_seconds) FILTER (WHERE finished) AS mean_seconds,
       avg(wall_seconds) FILTER (WHERE finished AND 2 * place BETWEEN size AND size + 2)
           AS median_seconds,
       max(wall_seconds) FILTER (WHERE finished) AS max_seconds,
       avg(cpu_seconds) FILTER (WHERE finished) AS mean_cpu_seconds,
       max(peak_memory_bytes) AS peak_memory_bytes
FROM (SELECT experiment, family, objective, variant, epsilon, n, finished,
             wall_seconds, cpu_seconds, peak_memory_bytes,
             row_number() OVER alike AS place, count(*) OVER alike AS size
      FROM results
      WINDOW alike AS (PARTITION BY experiment, family, objective, variant, epsilon, n, finished
                       ORDER BY wall_seconds
                       ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING))
GROUP BY experiment, family, objective, variant, epsilon, n
ORDER BY experiment, family, objective, variant, epsilon, n;
