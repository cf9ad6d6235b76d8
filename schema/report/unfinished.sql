-- The runs that did not apply if ?1 is true, and else the others that did not finish. Messages that
-- differ only in their digits have one cause. A solver's causes beyond the commonest share a row.
WITH causes AS (
    SELECT series, objective, status, hunted, count(*) AS runs, min(n) AS least, max(n) AS most,
           min(run) AS run,
           min(5, row_number() OVER (PARTITION BY series, objective, status, hunted
                                     ORDER BY count(*) DESC, min(run))) AS place
    FROM results WHERE NOT finished AND (status = 'not_applicable') = ?1
    GROUP BY series, objective, status, hunted,
             replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(message,
                 '0', ''), '1', ''), '2', ''), '3', ''), '4', ''), '5', ''), '6', ''), '7', ''),
                 '8', ''), '9', ''))
SELECT series AS solver, objective, iif(?1, NULL, status) AS status,
       iif(hunted, 'hunted', NULL) AS scenes, runs, nullif(kinds, 1) AS causes,
       least || iif(least < most, ' to ' || most, '') AS n, run AS "such as run",
       (SELECT message FROM runs WHERE id = run) AS "its message"
FROM (SELECT series, objective, status, hunted, place, sum(runs) AS runs, count(*) AS kinds,
             min(least) AS least, max(most) AS most, min(run) AS run
      FROM causes GROUP BY series, objective, status, hunted, place) g
ORDER BY g.status <> 'failed', 1, 2, g.status, place
