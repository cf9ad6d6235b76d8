SELECT count(*) FILTER (WHERE status <> 'not_applicable'), sum(finished),
       sum(status = 'not_applicable'), count(guarantee), sum(within_guarantee = 1),
       sum(within_guarantee = 0), sum(hunted), CAST(min(at) AS INTEGER), CAST(max(at) AS INTEGER)
FROM (SELECT *, (SELECT nullif(finished_at, 0) FROM runs WHERE id = run) AS at FROM results)
