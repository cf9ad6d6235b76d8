-- Means are over finished runs. Each stands beside the number of runs that it covers.
CREATE VIEW summary AS
SELECT x.name AS experiment, f.name AS family, v.objective, v.variant AS solver, v.epsilon,
       runs, finished, runs - finished - not_applicable AS unfinished, not_applicable,
       with_optimum, mean_gap, worst_gap, with_bound, mean_gap_bound, worst_gap_bound,
       promised, held, decided - held AS broken, counted, mean_candidates, mean_seconds
FROM (SELECT family, label, -- grouping by ids is about twice as fast as by names
             count(*) AS runs,
             sum(finished) AS finished,
             sum(status = 'not_applicable') AS not_applicable,
             count(gap) AS with_optimum, avg(gap) AS mean_gap, max(gap) AS worst_gap,
             count(gap_bound) AS with_bound,
             avg(gap_bound) AS mean_gap_bound, max(gap_bound) AS worst_gap_bound,
             count(guarantee) AS promised,
             count(within_guarantee) AS decided, ifnull(sum(within_guarantee), 0) AS held,
             count(candidates) AS counted, avg(candidates) AS mean_candidates,
             avg(seconds) AS mean_seconds
      FROM (SELECT family, label, finished, status, guarantee, within_guarantee, candidates,
                   CASE WHEN finished THEN gap END AS gap,
                   CASE WHEN finished THEN gap_bound END AS gap_bound,
                   CASE WHEN finished THEN wall_seconds END AS seconds
            FROM graded LIMIT -1) -- a limit makes SQLite compute each column once
      GROUP BY family, label) t
JOIN families f ON f.id = t.family
JOIN experiment_names x ON x.id = f.experiment
JOIN variants v ON v.label = t.label
ORDER BY 1, 2, 3, 4, 5;
