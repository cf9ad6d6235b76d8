SELECT experiment, family,
       min(n) || iif(min(n) < max(n), ' to ' || max(n), '') AS n, count(DISTINCT n) AS sizes,
       count(DISTINCT instance) AS instances, nullif(max(trial), 1) AS trials
FROM results WHERE NOT hunted
GROUP BY 1, 2 ORDER BY 1, 2
