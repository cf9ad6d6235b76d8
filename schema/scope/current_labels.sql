-- Whatever the filters, so that a solver goes by the same name with and without them.
CREATE TEMP TABLE labels AS
SELECT * FROM main.labels WHERE id IN (SELECT label FROM main.entries WHERE current);
CREATE UNIQUE INDEX temp.foadb_labels_by_id ON labels (id);
