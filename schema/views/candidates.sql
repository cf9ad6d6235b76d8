-- How the counts grow with n and epsilon, beside n! and the paper's bound.
CREATE VIEW candidates AS
WITH RECURSIVE factorials (n, value) AS (
    SELECT 1, 1 UNION ALL SELECT n + 1, value * (n + 1) FROM factorials WHERE n < 20)
SELECT experiment, family, objective, variant AS solver, epsilon, r.n,
       count(*) AS runs,
       count(candidates) AS counted,
       avg(candidates) AS mean_candidates,
       max(candidates) AS max_candidates,
       avg(evaluated) FILTER (WHERE finished) AS mean_evaluated,
       f.value AS n_factorial,
       max(factorial_log10) AS n_factorial_log10,
       max(candidates_bound_log10) AS bound_log10
FROM results r LEFT JOIN factorials f ON f.n = r.n
WHERE candidates IS NOT NULL OR candidates_bound_log10 IS NOT NULL OR algorithm = 'command'
GROUP BY experiment, family, objective, variant, epsilon, r.n
HAVING count(candidates) OR count(candidates_bound_log10)
ORDER BY experiment, family, objective, variant, epsilon, r.n;
