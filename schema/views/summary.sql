-- Means are over finished runs. Each stands beside the number of runs that it covers.
CREATE VIEW summary AS
SELECT experiment, family, objective, variant AS solver, epsilon,
       count(*) AS runs,
       sum(finished) AS finished,
       sum(status IN ('timeout', 'memory', 'failed')) AS unfinished,
       sum(status = 'not_applicable') AS not_applicable,
       count(gap) FILTER (WHERE finished) AS with_optimum,
       avg(gap) FILTER (WHERE finished) AS mean_gap,
       max(gap) FILTER (WHERE finished) AS worst_gap,
       count(gap_bound) FILTER (WHERE finished) AS with_bound,
       avg(gap_bound) FILTER (WHERE finished) AS mean_gap_bound,
       max(gap_bound) FILTER (WHERE finished) AS worst_gap_bound,
       count(guarantee) AS promised,
       count(*) FILTER (WHERE within_guarantee = 1) AS held,
       count(*) FILTER (WHERE within_guarantee = 0) AS broken,
       count(candidates) AS counted,
       avg(candidates) AS mean_candidates,
       avg(wall_seconds) FILTER (WHERE finished) AS mean_seconds
FROM results
GROUP BY experiment, family, objective, variant, epsilon
ORDER BY experiment, family, objective, variant, epsilon;
