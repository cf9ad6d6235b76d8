SELECT * FROM skipped
