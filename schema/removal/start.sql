CREATE TEMP TABLE doomed (run INTEGER, family INTEGER, label INTEGER, parameters INTEGER,
                          sample INTEGER, current INTEGER,
                          PRIMARY KEY (run, family, label, parameters, sample)) WITHOUT ROWID;
INSERT INTO doomed SELECT run, family, label, parameters, sample, current FROM foadb_chosen;

-- The experiments that go with their configs.
CREATE TEMP TABLE wiped (id INTEGER PRIMARY KEY);
