-- Stable. Each improvement of a run's cost or bound. A run with no trace has its answer at its end.
CREATE VIEW progress AS
SELECT run, seconds, cost, bound FROM run_improvements
UNION ALL
SELECT id, wall_seconds, cost, bound FROM runs
WHERE cost NOT NULL AND NOT EXISTS (SELECT 1 FROM run_improvements WHERE run = runs.id);
