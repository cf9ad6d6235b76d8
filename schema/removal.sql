-- The record of removals, and the choice of what one takes.

-- name: load
SELECT rows, runs, experiments, limits, removed_at, options, digest
FROM removals
ORDER BY removed_at, digest

-- name: add
INSERT OR IGNORE INTO removals VALUES (?, ?, ?, ?, ?, ?, ?)

-- name: count_all
SELECT 1 + count(*) FROM removals

-- name: spare_current
DELETE FROM doomed WHERE current

-- name: wipe_chosen
INSERT INTO wiped SELECT id FROM foadb_chosen_experiments
