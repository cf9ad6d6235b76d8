-- Stable. The coordinates are the original ones. A table of costs has none.
CREATE VIEW points AS
SELECT i.hash AS instance, p.kind, p.name AS id,
       iif(i.negligible IS NULL, p.x, NULL) AS x, iif(i.negligible IS NULL, p.y, NULL) AS y
FROM instances i JOIN instance_points p ON p.instance = i.id;
