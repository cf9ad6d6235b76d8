-- For the chart of the worst gaps against epsilon, of the solvers that have several.
SELECT objective, series, epsilon, max(gap) FILTER (WHERE NOT hunted),
       max(gap_bound) FILTER (WHERE gap IS NULL AND NOT hunted), max(gap) FILTER (WHERE hunted),
       max(guarantee)
FROM results
WHERE finished AND (objective, series) IN (
    SELECT objective, series FROM variants GROUP BY 1, 2 HAVING count(DISTINCT epsilon) > 1)
GROUP BY 1, 2, 3
ORDER BY 1, 2, 3
