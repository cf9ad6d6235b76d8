-- For the chart of candidates against n, at each solver's largest and smallest epsilon. n is rounded
-- to two digits, so that the chart's size does not grow with the database.
SELECT objective, series, n, mean, epsilon, epsilon IS highest
FROM (SELECT *, min(epsilon) OVER same AS lowest, max(epsilon) OVER same AS highest,
             min(mean) OVER same < max(mean) OVER same AS varies
      FROM (SELECT objective, series, CAST(printf('%.1e', n) AS REAL) AS n, epsilon,
                   avg(candidates) AS mean
            FROM results WHERE candidates NOT NULL AND NOT hunted GROUP BY 1, 2, 3, 4)
      WINDOW same AS (PARTITION BY objective, series))
WHERE varies AND (epsilon IS lowest OR epsilon IS highest)
ORDER BY 1, 2, 5 DESC, 3
