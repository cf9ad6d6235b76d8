-- The definitions that a file has.

-- name: objects
SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL AND type <> 'trigger' ORDER BY rowid
