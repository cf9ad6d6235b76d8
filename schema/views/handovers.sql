-- How each solver follows the frames of a family with group_by, over the current rows of trial 1. A
-- sequence is the frames of one point of the family's grid. A handover is a camera that a target has
-- and did not have in the frame before, if it had a pair there. The plan numbers the frames, so that
-- two on either side of one that has not been run do not count as neighbours.
CREATE VIEW handovers AS
WITH frames AS MATERIALIZED (
    SELECT family, parameters, sample, dense_rank() OVER (ORDER BY family, setting, sample) AS sequence,
           -- As text, frame9 comes before frame10, and 9:59 before 10:00.
           row_number() OVER (PARTITION BY family, setting, sample
                              ORDER BY iif(typeof(label) = 'text', instr(label || ':', ':'), 0), label)
               AS number
    FROM (SELECT u.*, json_extract(p.json, '$.group') AS label,
                 json_remove(p.json, '$.n', '$.group') AS setting
          FROM (SELECT family, parameters, sample FROM plan_instances
                UNION SELECT family, parameters, sample FROM entries WHERE current) u
          CROSS JOIN parameter_sets p ON p.id = u.parameters)
    WHERE label NOT NULL),
solved AS MATERIALIZED (
    SELECT e.family, e.label, f.sequence, f.number, r.id AS run, r.instance, r.cost NOT NULL AS assigned,
           r.status IN ('optimal', 'ok') AS finished
    FROM entries e
    CROSS JOIN runs r ON r.id = e.run
    CROSS JOIN frames f ON (f.family, f.parameters, f.sample) = (e.family, e.parameters, e.sample)
    WHERE e.current AND r.trial = 1 AND r.dissent = 0),
followed AS (
    SELECT family, label, count(*) AS tracked, avg(value) AS mean_value,
           sum(iif(number = last_number + 1,
                   (a NOT IN (last_a, last_b)) + (b NOT IN (last_a, last_b)), 0)) AS handovers
    FROM (SELECT s.family, s.label, s.number, p.value, p.camera_a AS a, p.camera_b AS b,
                 lag(s.number) OVER walk AS last_number,
                 lag(p.camera_a) OVER walk AS last_a, lag(p.camera_b) OVER walk AS last_b
          FROM solved s CROSS JOIN pairings p ON p.run = s.run
          WHERE p.camera_a NOT NULL
          WINDOW walk AS (PARTITION BY s.label, s.sequence, p.target ORDER BY s.number))
    GROUP BY family, label)
SELECT x.name AS experiment, f.name AS family, v.objective, v.variant AS solver, v.epsilon, t.frames,
       ifnull(w.tracked, 0) AS tracked, t.targets - ifnull(w.tracked, 0) AS untracked,
       ifnull(w.handovers, 0) AS handovers, ifnull(w.tracked, 0.0) / (t.targets + 0.0) AS share_tracked,
       w.mean_value, t.unassigned, t.unfinished, t.sequences
FROM (SELECT s.family, s.label, sum(assigned) AS frames, sum(assigned * i.n) AS targets,
             sum(NOT assigned) AS unassigned, sum(assigned AND NOT finished) AS unfinished,
             count(DISTINCT sequence) AS sequences
      FROM solved s CROSS JOIN instances i ON i.id = s.instance
      GROUP BY s.family, s.label) t
LEFT JOIN followed w ON (w.family, w.label) = (t.family, t.label)
JOIN families f ON f.id = t.family
JOIN experiment_names x ON x.id = f.experiment
JOIN variants v ON v.label = t.label
ORDER BY 1, 2, 3, 4, 5;
