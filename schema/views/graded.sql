-- Each entry with its graded run. `results` has the names in place of the ids.
CREATE VIEW graded AS
SELECT e.family, e.label, e.parameters, e.sample, e.current, g.*
FROM entries e
CROSS JOIN graded_runs g ON g.id = e.run;
