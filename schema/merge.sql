-- What `merge` reads and changes beyond the records.

-- name: spoil_digest
UPDATE experiment_names SET digest = '' WHERE id = ?

-- name: configs
SELECT description, text, used_at FROM configs WHERE experiment = ?

-- name: entries
SELECT x.name, f.name, l.name, p.json, e.sample, e.current
FROM entries e
CROSS JOIN families f ON f.id = e.family
CROSS JOIN labels l ON l.id = e.label
CROSS JOIN experiment_names x ON x.id = f.experiment
CROSS JOIN parameter_sets p ON p.id = e.parameters
WHERE e.run = ?
