-- Each label with its solver. When one name has stood for solvers of different settings or
-- revisions, a tag tells them apart, so that no mean mixes them: in `variant` within an experiment,
-- and in `series` across all of them.
CREATE VIEW variants AS
SELECT l.id AS label, l.name,
       l.name || iif(min(s.tag) OVER namesakes = max(s.tag) OVER namesakes, '', '@' || s.tag)
           AS variant,
       s.objective, s.epsilon, s.algorithm, s.revision, s.settings,
       l.name || iif(min(s.tag) OVER everywhere = max(s.tag) OVER everywhere, '', '@' || s.tag)
           AS series
FROM labels l JOIN solvers s ON s.id = l.solver
WINDOW namesakes AS (PARTITION BY l.experiment, l.name, s.objective),
       everywhere AS (PARTITION BY l.name, s.objective);
