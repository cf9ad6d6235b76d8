-- SQLite takes the message from the row that has min(run).
WITH failed AS MATERIALIZED (
    SELECT series, objective, status, hunted, n, run, message FROM results
    WHERE NOT finished AND status <> 'not_applicable')
SELECT series AS solver, objective, status, iif(hunted, 'hunted', NULL) AS scenes, runs,
       least || iif(least < most, ' to ' || most, '') AS n, run AS "such as run",
       substr(message, 1, 300) AS "its message"
FROM (SELECT series, objective, status, hunted, min(run) AS run, message FROM failed GROUP BY 1, 2, 3, 4)
JOIN (SELECT series, objective, status, hunted, count(*) AS runs, min(n) AS least, max(n) AS most
      FROM failed GROUP BY 1, 2, 3, 4) USING (series, objective, status, hunted)
ORDER BY status <> 'failed', 1, 2, 3
