-- One row for each run of each instance of a family. Stable: columns are only ever added.
--
-- The columns that people join on come from one subquery, so that a join builds one index on all of
-- its keys. Flattened, the plan depended on the version of SQLite and on ANALYZE, and could be
-- quadratic. The subquery's second half has no rows. Its DISTINCT prevents the flattening, and unlike
-- a LIMIT lets a WHERE reach inside. Its product makes the planner expect many rows, where after
-- ANALYZE a table of one row would make it expect too few for an index.
CREATE VIEW results AS
WITH keys AS NOT MATERIALIZED (
    SELECT e.run, x.name AS experiment, f.name AS family, p.json AS parameters, i.n,
           i.hash AS instance, s.objective, l.name AS solver, r.trial, e.sample, i.factorial_log10,
           e.current, e.label, x.hunted
    FROM entries e
    CROSS JOIN runs r ON r.id = e.run
    CROSS JOIN instances i ON i.id = r.instance
    CROSS JOIN solvers s ON s.id = r.solver
    CROSS JOIN labels l ON l.id = e.label
    CROSS JOIN parameter_sets p ON p.id = e.parameters
    CROSS JOIN families f ON f.id = e.family
    CROSS JOIN experiment_names x ON x.id = f.experiment)
SELECT k.run, k.experiment, k.family, k.parameters, k.n, k.instance, k.objective, k.solver,
       g.epsilon, k.trial, g.status, g.message,
       g.cost, g.bound, g.optimum, g.ratio, g.gap, g.gap_bound, g.guarantee,
       g.within_guarantee, g.candidates, g.candidates_bound_log10, g.evaluated,
       g.wall_seconds, g.cpu_seconds, g.peak_memory_bytes,
       g.finished, v.variant, v.algorithm, v.revision, v.settings, k.sample, k.factorial_log10,
       (SELECT host FROM environments WHERE id = g.environment) AS host,
       (SELECT version FROM environments WHERE id = g.environment) AS version,
       (SELECT build FROM environments WHERE id = g.environment) AS build,
       k.current, v.series,
       (SELECT workers FROM environments WHERE id = g.environment) AS workers,
       (SELECT cores FROM environments WHERE id = g.environment) AS cores,
       k.hunted, g.reported,
       iif(g.cost IS NULL, NULL, (SELECT count(*) FROM run_pairs WHERE run = k.run AND camera_a >= 0))
           AS tracked
FROM (SELECT * FROM keys
      UNION ALL SELECT DISTINCT keys.* FROM keys, entries, entries WHERE 0) k
CROSS JOIN graded_runs g ON g.id = k.run
LEFT JOIN variants v ON v.label = k.label;
