-- Stable. The coordinates are the original ones.
CREATE VIEW points AS
SELECT i.hash AS instance, p.kind, p.name AS id, p.x, p.y
FROM instances i JOIN instance_points p ON p.instance = i.id;
