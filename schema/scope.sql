-- The filters of a command line.

-- name: pass_name
INSERT OR IGNORE INTO temp.foadb_passed VALUES (?, ?)

-- name: nearest_size
SELECT n FROM instances ORDER BY abs(n - ?), n LIMIT 1

-- name: pass_size
INSERT INTO temp.foadb_passed VALUES (?, ?)

-- name: make_passed
CREATE TEMP TABLE foadb_passed (kind, value, PRIMARY KEY (kind, value))

-- name: has_column
SELECT 1 FROM pragma_table_info(?, 'main') WHERE name = ?

-- name: count_chosen_stale
SELECT count(*) FROM foadb_chosen WHERE NOT current

-- name: count_stale
SELECT count(*) FROM entries WHERE NOT current

-- name: chosen_runs
SELECT id, instance FROM runs WHERE id IN (SELECT run FROM foadb_chosen)
