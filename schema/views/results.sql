-- One row for each run of each instance of a family. Stable: columns are only ever added.
--
-- The columns that people join on come from one subquery. Its empty second half keeps SQLite from
-- flattening it, and unlike a LIMIT lets a WHERE reach inside. A join then builds one index on all
-- of its keys. Flattened, the plan depended on the version of SQLite and on ANALYZE, and could be
-- quadratic. Its names are looked up by subqueries, since a join to a table of one row makes an
-- analysed database expect few rows, and build no index.
CREATE VIEW results AS
WITH keys AS NOT MATERIALIZED (
    SELECT e.run,
           (SELECT x.name FROM families f CROSS JOIN experiment_names x ON x.id = f.experiment
            WHERE f.id = e.family) AS experiment,
           (SELECT name FROM families WHERE id = e.family) AS family,
           (SELECT json FROM parameter_sets WHERE id = e.parameters) AS parameters, i.n,
           i.hash AS instance, (SELECT objective FROM solvers WHERE id = r.solver) AS objective,
           (SELECT name FROM labels WHERE id = e.label) AS solver, r.trial, e.sample,
           i.factorial_log10, e.current, e.label
    FROM entries e
    CROSS JOIN runs r ON r.id = e.run
    CROSS JOIN instances i ON i.id = r.instance)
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
       (SELECT hunted FROM experiment_names WHERE name = k.experiment) AS hunted, g.reported
FROM (SELECT * FROM keys UNION ALL SELECT DISTINCT * FROM keys WHERE 0) k
CROSS JOIN graded_runs g ON g.id = k.run
LEFT JOIN variants v ON v.label = k.label;
