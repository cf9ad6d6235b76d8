-- SQLite's own checks of a file, for `verify`.

-- name: broken_references
SELECT printf('%d row%s of %s%s refer%s to missing rows of %s', count(*), iif(count(*) = 1, '',
    's'), ?1, ifnull(', from id ' || min(k.rowid) || ',', ''), iif(count(*) = 1, 's', ''), parent)
FROM pragma_foreign_key_check(?1) k
GROUP BY parent

-- name: pages
SELECT * FROM pragma_integrity_check WHERE integrity_check <> 'ok' LIMIT 20
