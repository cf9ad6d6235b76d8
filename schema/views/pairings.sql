-- Stable. Targets and cameras are the ids of `points`, and value is what the target adds to the cost.
-- A target with no pair has NULL for both cameras.
CREATE VIEW pairings AS
SELECT p.run, t.name AS target, a.name AS camera_a, b.name AS camera_b, p.value
FROM run_pairs p
CROSS JOIN runs r ON r.id = p.run
CROSS JOIN instance_points t
    ON t.instance = r.instance AND t.kind = 'target' AND t.position = p.target
LEFT JOIN instance_points a
    ON a.instance = r.instance AND a.kind = 'camera' AND a.position = p.camera_a
LEFT JOIN instance_points b
    ON b.instance = r.instance AND b.kind = 'camera' AND b.position = p.camera_b;
