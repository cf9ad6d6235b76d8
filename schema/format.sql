-- Whether a file is new, and whose it is.

-- name: count_objects
SELECT count(*) FROM sqlite_schema

-- name: application_id
PRAGMA application_id

-- name: number
PRAGMA user_version
