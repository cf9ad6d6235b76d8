-- What was promised, and what came of it. `undecided` runs have no bound tight enough to tell.
CREATE VIEW guarantees AS
SELECT experiment, objective, variant AS solver, epsilon,
       count(*) AS runs,
       sum(finished) AS finished,
       count(guarantee) AS promised,
       count(*) FILTER (WHERE within_guarantee = 1) AS held,
       count(*) FILTER (WHERE within_guarantee = 0) AS broken,
       count(guarantee) - count(within_guarantee) AS undecided,
       max(guarantee) AS guarantee,
       max(gap) FILTER (WHERE guarantee IS NOT NULL) AS worst_gap,
       max(gap_bound) FILTER (WHERE guarantee IS NOT NULL) AS worst_gap_bound
FROM results
GROUP BY experiment, objective, variant, epsilon
ORDER BY experiment, objective, variant, epsilon;
