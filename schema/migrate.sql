-- What a migration reads of the file, and the texts that it mends.

-- name: attachments
SELECT sql
FROM sqlite_schema
WHERE tbl_name = ? COLLATE NOCASE AND type IN ('index', 'trigger') AND sql NOT NULL
ORDER BY rowid

-- name: columns
SELECT name, iif(name IN (SELECT name FROM pragma_table_info('migrating', 'temp')), name, '(SELECT '
    || ifnull(dflt_value, 'NULL') || ')')
FROM pragma_table_info(?, 'main')

-- name: has_column
SELECT 1 FROM pragma_table_info('experiment_names') WHERE name = ?

-- name: names
SELECT id, name FROM experiment_names

-- name: set_name
UPDATE OR IGNORE experiment_names SET name = ? WHERE id = ?

-- name: folders
SELECT id, folder FROM solvers

-- name: set_folder
UPDATE OR IGNORE solvers SET folder = ? WHERE id = ?

-- name: messages
SELECT id, message FROM runs

-- name: set_message
UPDATE OR IGNORE runs SET message = ? WHERE id = ?
