-- Each label with its solver. When an experiment has used one name for solvers of different
-- settings or revisions, a tag tells them apart, so that no mean mixes them.
CREATE VIEW variants AS
SELECT l.id AS label, l.name,
       l.name || iif(min(s.tag) OVER namesakes = max(s.tag) OVER namesakes, '', '@' || s.tag)
           AS variant,
       s.objective, s.epsilon, s.algorithm, s.revision, s.settings
FROM labels l JOIN solvers s ON s.id = l.solver
WINDOW namesakes AS (PARTITION BY l.experiment, l.name, s.objective);
