-- temp.doomed starts with the entries that were asked for. A find goes with the entry of its hunted
-- solver, and takes that of its yardstick along. A find that stays keeps both.
CREATE TEMP TABLE uses AS
SELECT f.*, e.run, e.family, e.label AS entered, e.sample, e.current,
       EXISTS (SELECT 1 FROM runs h CROSS JOIN doomed d ON d.run = h.id
               WHERE (h.instance, d.label, d.parameters) = (f.instance, f.label, f.parameters)) AS goes
FROM finds f
CROSS JOIN runs r ON r.instance = f.instance
CROSS JOIN entries e ON e.run = r.id AND e.parameters = f.parameters AND e.label IN (f.label, f.against);

INSERT OR IGNORE INTO doomed SELECT run, family, entered, parameters, sample, current FROM uses WHERE goes;
DELETE FROM doomed WHERE (run, family, label, parameters, sample)
    IN (SELECT run, family, entered, parameters, sample FROM uses WHERE NOT goes);

CREATE TEMP VIEW spared AS
SELECT * FROM entries e
WHERE NOT EXISTS (SELECT 1 FROM doomed d WHERE (d.run, d.family, d.label, d.parameters, d.sample)
                                               = (e.run, e.family, e.label, e.parameters, e.sample));

CREATE TEMP TABLE doomed_runs (id INTEGER PRIMARY KEY);
INSERT INTO doomed_runs
SELECT DISTINCT run FROM doomed d WHERE NOT EXISTS (SELECT 1 FROM spared WHERE run = d.run);
