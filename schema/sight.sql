-- Who sees what. src/store/sight.c takes the columns by position.

-- name: find_network
SELECT id FROM networks WHERE digest = ?

-- name: add_network
INSERT INTO networks VALUES (NULL, ?)

-- name: add
INSERT INTO instance_sight VALUES (?, ?, ?)

-- name: load
SELECT network, seen_by, (SELECT digest FROM networks WHERE id = network)
FROM instance_sight
WHERE instance = ?

-- name: cones
SELECT camera, range, fov, toward_x, toward_y FROM network_cones WHERE network = ? ORDER BY camera

-- name: walls
SELECT position, x1, x2, y1, y2, slack FROM network_walls WHERE network = ? ORDER BY position
