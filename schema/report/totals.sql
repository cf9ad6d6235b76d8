SELECT count(*) FILTER (WHERE status <> 'not_applicable'), sum(finished),
       sum(status = 'not_applicable'), count(guarantee), sum(within_guarantee = 1),
       sum(within_guarantee = 0), sum(hunted)
FROM results
