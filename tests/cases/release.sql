-- Two configs of one experiment, as the release f726f91 stored them. The host is left out.
PRAGMA application_id = 1718575460;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiment_names (
    id   INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO experiment_names VALUES(1,'old');
CREATE TABLE configs (
    id          INTEGER PRIMARY KEY,
    experiment  INTEGER NOT NULL REFERENCES experiment_names,
    description TEXT,
    text        TEXT NOT NULL,
    used_at     REAL NOT NULL,  -- when it last became the experiment's current text
    UNIQUE (experiment, text)
) STRICT;
INSERT INTO configs VALUES(1,1,NULL,replace('name: old\nobjectives: [sum-ratios]\nepsilons: [0.5]\nsolvers: [exact, qptas, qptas-guided, shift, local-search, certified]\nfamilies:\n  - {name: made, n: 2, cameras: multiscale}\n  - {name: read, files: shared-positions.csv}\n  - {name: walk, cameras: equidistant, targets: {file: walk.csv, group_by: frame}}\n','\n',char(10)),1798052469.8244311809);
INSERT INTO configs VALUES(2,1,NULL,replace('name: old\nobjectives: [sum-ratios]\nepsilons: [0.5]\nsolvers: [exact, qptas, qptas-guided, shift, local-search, certified]\nfamilies:\n  - {name: made, n: 2, cameras: clustered}\n  - {name: read, files: shared-positions.csv}\n  - {name: walk, cameras: equidistant, targets: {file: walk.csv, group_by: frame}}\n','\n',char(10)),1798052469.9280250071);
CREATE TABLE families (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    name       TEXT NOT NULL,
    UNIQUE (experiment, name)
) STRICT;
INSERT INTO families VALUES(1,1,'made');
INSERT INTO families VALUES(2,1,'read');
INSERT INTO families VALUES(3,1,'walk');
CREATE TABLE parameter_sets (
    id   INTEGER PRIMARY KEY,
    json TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO parameter_sets VALUES(1,'{"n":2,"seed":1,"cameras":{"layout":"multiscale","from":{"x":0,"y":0},"to":{"x":100,"y":0},"decades":6},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(2,'{"n":3,"file":"shared-positions.csv"}');
INSERT INTO parameter_sets VALUES(3,'{"n":1,"group":1,"cameras":{"layout":"equidistant","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"file","file":"walk.csv","group_by":"frame","every":1,"scale":1,"offset":{"x":0,"y":0}}}');
INSERT INTO parameter_sets VALUES(4,'{"n":1,"group":3,"cameras":{"layout":"equidistant","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"file","file":"walk.csv","group_by":"frame","every":1,"scale":1,"offset":{"x":0,"y":0}}}');
INSERT INTO parameter_sets VALUES(5,'{"n":1,"group":2,"cameras":{"layout":"equidistant","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"file","file":"walk.csv","group_by":"frame","every":1,"scale":1,"offset":{"x":0,"y":0}}}');
INSERT INTO parameter_sets VALUES(6,'{"n":2,"seed":1,"cameras":{"layout":"clustered","from":{"x":0,"y":0},"to":{"x":100,"y":0},"clusters":5,"width":0.01},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
CREATE TABLE instances (
    id              INTEGER PRIMARY KEY,
    hash            TEXT NOT NULL UNIQUE,
    n               INTEGER NOT NULL,
    factorial_log10 REAL NOT NULL,  -- of n!, since SQLite may be built without logarithms
    planted_optimum REAL            -- of sum-ratios
) STRICT;
INSERT INTO instances VALUES(1,'1fd93a7ef7ad0dae7dd1fe899281c2c3',2,0.3010299956639811425,NULL);
INSERT INTO instances VALUES(2,'466dbe15db651ffa265ad4bf1742c90b',3,0.77815125038364352239,NULL);
INSERT INTO instances VALUES(3,'d9bfc782569d9af7ad1ca7ab3b80cbe2',1,0.0,NULL);
INSERT INTO instances VALUES(4,'153baeb786fc708bf9c1ec50714a42dd',1,0.0,NULL);
INSERT INTO instances VALUES(5,'fc8cee3dc47ea0612867d51bd5e837d6',2,0.3010299956639811425,NULL);
CREATE TABLE instance_points (
    instance INTEGER NOT NULL REFERENCES instances,
    kind     TEXT NOT NULL,     -- camera or target
    position INTEGER NOT NULL,  -- among its kind, from 0
    name     TEXT NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL,
    PRIMARY KEY (instance, kind, position)
) STRICT, WITHOUT ROWID;
INSERT INTO instance_points VALUES(1,'camera',0,'c1',19.565262042962711319,0.0);
INSERT INTO instance_points VALUES(1,'camera',1,'c2',49.999591638256724477,0.0);
INSERT INTO instance_points VALUES(1,'camera',2,'c3',50.001525700593710153,0.0);
INSERT INTO instance_points VALUES(1,'camera',3,'c4',50.353889653155434304,0.0);
INSERT INTO instance_points VALUES(1,'target',0,'t1',53.805466164772553839,80.424695157868512753);
INSERT INTO instance_points VALUES(1,'target',1,'t2',60.776602425527769925,87.815197924325360647);
INSERT INTO instance_points VALUES(2,'camera',0,'c1',0.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',1,'c2',4.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',2,'c3',0.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',3,'c4',0.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',4,'c5',1.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',5,'c6',2.0,0.0);
INSERT INTO instance_points VALUES(2,'target',0,'t1',0.0,4.7710630580197204153);
INSERT INTO instance_points VALUES(2,'target',1,'t2',0.0,-2.6408856818888159531e-07);
INSERT INTO instance_points VALUES(2,'target',2,'t3',1.0,-5.4265037171624065865e-07);
INSERT INTO instance_points VALUES(3,'camera',0,'c1',0.0,0.0);
INSERT INTO instance_points VALUES(3,'camera',1,'c2',100.0,0.0);
INSERT INTO instance_points VALUES(3,'target',0,'t1',5.0,90.0);
INSERT INTO instance_points VALUES(4,'camera',0,'c1',0.0,0.0);
INSERT INTO instance_points VALUES(4,'camera',1,'c2',100.0,0.0);
INSERT INTO instance_points VALUES(4,'target',0,'t1',9.0,80.0);
INSERT INTO instance_points VALUES(5,'camera',0,'c1',2.4252047656231985328,0.0);
INSERT INTO instance_points VALUES(5,'camera',1,'c2',28.295817469952861955,0.0);
INSERT INTO instance_points VALUES(5,'camera',2,'c3',29.280290071128469264,0.0);
INSERT INTO instance_points VALUES(5,'camera',3,'c4',50.424562735886567566,0.0);
INSERT INTO instance_points VALUES(5,'target',0,'t1',24.297585775687519315,44.364023353882366508);
INSERT INTO instance_points VALUES(5,'target',1,'t2',72.26566208783194156,31.260048991712888976);
CREATE TABLE planted_pairs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (instance, target)
) STRICT, WITHOUT ROWID;
CREATE TABLE solvers (
    id        INTEGER PRIMARY KEY,
    objective TEXT NOT NULL,
    maximise  INTEGER NOT NULL,
    algorithm TEXT NOT NULL,
    revision  INTEGER NOT NULL,
    settings  TEXT NOT NULL,  -- JSON
    epsilon   REAL,
    tag       TEXT NOT NULL,  -- a short hash of algorithm, revision and settings
    folder    TEXT            -- where a command was first started; no part of its identity
) STRICT;
INSERT INTO solvers VALUES(1,'sum-ratios',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL);
INSERT INTO solvers VALUES(2,'sum-ratios',0,'qptas',1,'{"scaling":"theorem","max_n":8}',0.5,'95dfdc',NULL);
INSERT INTO solvers VALUES(3,'sum-ratios',0,'qptas-guided',1,'{"scaling":"theorem"}',0.5,'73c8ff',NULL);
INSERT INTO solvers VALUES(4,'sum-ratios',0,'shift',1,'{}',NULL,'4e84d8',NULL);
INSERT INTO solvers VALUES(5,'sum-ratios',0,'local-search',1,'{"neighbourhood":2}',NULL,'5ccdf5',NULL);
INSERT INTO solvers VALUES(6,'sum-ratios',0,'certified',1,'{}',0.5,'ffce3c',NULL);
CREATE TABLE labels (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    solver     INTEGER NOT NULL REFERENCES solvers,
    name       TEXT NOT NULL,
    UNIQUE (experiment, solver, name)
) STRICT;
INSERT INTO labels VALUES(1,1,1,'exact');
INSERT INTO labels VALUES(2,1,2,'qptas');
INSERT INTO labels VALUES(3,1,3,'qptas-guided');
INSERT INTO labels VALUES(4,1,4,'shift');
INSERT INTO labels VALUES(5,1,5,'local-search');
INSERT INTO labels VALUES(6,1,6,'certified');
CREATE TABLE environments (
    id           INTEGER PRIMARY KEY,
    host         TEXT NOT NULL,
    machine      TEXT NOT NULL,
    version      TEXT NOT NULL,
    build        TEXT NOT NULL,
    time_limit   REAL NOT NULL,
    memory_limit INTEGER  -- bytes
) STRICT;
INSERT INTO environments VALUES(1,'host','a machine','1.0.0','f726f91',60.0,NULL);
CREATE TABLE runs (
    id                     INTEGER PRIMARY KEY,
    instance               INTEGER NOT NULL REFERENCES instances,
    solver                 INTEGER NOT NULL REFERENCES solvers,
    trial                  INTEGER NOT NULL,  -- from 1
    dissent                INTEGER NOT NULL,  -- 0, or from 1 for a repeat with another answer
    status                 TEXT NOT NULL,
    message                TEXT,
    cost                   REAL,
    bound                  REAL,
    certificate            TEXT,  -- prices, pooling or tree
    certified_bound        REAL,  -- equals bound, unless an unrecorded search closed the gap
    guarantee              REAL,
    candidates             INTEGER,
    candidates_bound_log10 REAL,
    evaluated              INTEGER,
    wall_seconds           REAL,
    cpu_seconds            REAL,
    peak_memory_bytes      INTEGER,
    environment            INTEGER NOT NULL REFERENCES environments,
    finished_at            REAL NOT NULL,
    UNIQUE (instance, solver, trial, dissent)
) STRICT;
INSERT INTO runs VALUES(1,1,1,1,0,'optimal',NULL,229.88252281877609561,229.88252281877464612,'prices',229.88252281877464612,0.0,NULL,NULL,NULL,0.001687778000359685393,0.00062191400000000032072,7544832,1,1798052469.8484179973);
INSERT INTO runs VALUES(2,1,3,1,0,'ok',NULL,229.88252281877609561,229.88252281877464612,'prices',229.88252281877464612,0.5,NULL,NULL,1,0.00028558399981193360872,0.00028777900000000015967,7544832,1,1798052469.8488786219);
INSERT INTO runs VALUES(3,1,4,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,1.0,NULL,NULL,1,1.0720000318542588502e-06,2.7559999999995921093e-06,7544832,1,1798052469.853331089);
INSERT INTO runs VALUES(4,1,5,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,1.0,NULL,NULL,NULL,2.2239996724238153547e-06,3.536999999999637656e-06,7544832,1,1798052469.8533322811);
INSERT INTO runs VALUES(5,1,6,1,0,'optimal',NULL,229.88252281877609561,229.88252281877464612,'prices',229.88252281877464612,0.5,NULL,NULL,NULL,0.00027556600025491206906,0.0002772689999999992591,7548928,1,1798052469.8533334732);
INSERT INTO runs VALUES(6,2,1,1,0,'failed','double precision cannot bring cost and bound within 4e-10 of each other',1.192766299918684103,1.1927662857913154947,'pooling',1.1927662857913154947,NULL,NULL,NULL,NULL,0.00052883000034853466786,0.00053061199999999975052,7643136,1,1798052469.8546571731);
INSERT INTO runs VALUES(7,2,2,1,0,'ok',NULL,1.192766299918684103,NULL,NULL,NULL,0.5,39,39449.481176818298991,1,3.3853999866551021113e-05,3.525500000000052897e-05,7655424,1,1798052469.8546628952);
INSERT INTO runs VALUES(8,2,3,1,0,'ok',NULL,1.192766299918684103,1.1927662857913154947,'pooling',1.1927662857913154947,0.50000001776630775829,NULL,NULL,1,0.00049815200009106774814,0.00049991599999999955517,7659520,1,1798052469.8546636104);
INSERT INTO runs VALUES(9,2,4,1,0,'ok',NULL,1.192766299918684103,NULL,NULL,NULL,1.0,NULL,NULL,1,6.4099958763108588755e-07,1.9329999999999694648e-06,7659520,1,1798052469.8546640873);
INSERT INTO runs VALUES(10,2,5,1,0,'ok',NULL,1.192766299918684103,NULL,NULL,NULL,1.0,NULL,NULL,NULL,1.7630000002100132405e-06,3.0159999999997827435e-06,7659520,1,1798052469.8546648025);
INSERT INTO runs VALUES(11,2,6,1,0,'ok',NULL,1.192766299918684103,1.1927662857913154947,'pooling',1.1927662857913154947,0.5,NULL,NULL,NULL,1.7630000002100132405e-06,3.0449999999992635735e-06,7659520,1,1798052469.8546650409);
INSERT INTO runs VALUES(12,3,1,1,0,'optimal',NULL,0.9000000000000000222,0.8999999999999980238,'pooling',0.8999999999999980238,0.0,NULL,NULL,NULL,1.0519997886149212718e-06,2.5349999999996902788e-06,7663616,1,1798052469.8549244403);
INSERT INTO runs VALUES(13,3,2,1,0,'ok',NULL,0.9000000000000000222,NULL,NULL,NULL,0.5,1,2492.8293940934281637,1,9.3980002020543906837e-06,1.0669999999999082995e-05,7663616,1,1798052469.8549251556);
INSERT INTO runs VALUES(14,3,3,1,0,'ok',NULL,0.9000000000000000222,0.8999999999999980238,'pooling',0.8999999999999980238,0.5,NULL,NULL,1,2.263999704155139625e-06,3.4959999999986668406e-06,7663616,1,1798052469.8549256324);
INSERT INTO runs VALUES(15,3,4,1,0,'ok',NULL,0.9000000000000000222,NULL,NULL,NULL,1.0,NULL,NULL,1,4.309999894758220762e-07,1.6430000000008243565e-06,7663616,1,1798052469.8549261092);
INSERT INTO runs VALUES(16,3,5,1,0,'ok',NULL,0.9000000000000000222,NULL,NULL,NULL,1.0,NULL,NULL,NULL,5.6099997891578823328e-07,1.7730000000000523119e-06,7663616,1,1798052469.8549263476);
INSERT INTO runs VALUES(17,3,6,1,0,'optimal',NULL,0.9000000000000000222,0.8999999999999980238,'pooling',0.8999999999999980238,0.5,NULL,NULL,NULL,5.919996510783676058e-07,1.8230000000014900951e-06,7663616,1,1798052469.8549265861);
INSERT INTO runs VALUES(18,4,1,1,0,'optimal',NULL,0.8000000000000000444,0.79999999999999837907,'pooling',0.79999999999999837907,0.0,NULL,NULL,NULL,4.9099980969913303852e-07,1.7230000000003492521e-06,7663616,1,1798052469.8549273013);
INSERT INTO runs VALUES(19,4,2,1,0,'ok',NULL,0.8000000000000000444,NULL,NULL,NULL,0.5,1,2492.8293940934281637,1,3.4360000427113845944e-06,4.6680000000010740679e-06,7663616,1,1798052469.8549277782);
INSERT INTO runs VALUES(20,4,3,1,0,'ok',NULL,0.8000000000000000444,0.79999999999999837907,'pooling',0.79999999999999837907,0.5,NULL,NULL,1,1.5030000213300809264e-06,2.7250000000002966293e-06,7663616,1,1798052469.854928255);
INSERT INTO runs VALUES(21,4,4,1,0,'ok',NULL,0.8000000000000000444,NULL,NULL,NULL,1.0,NULL,NULL,1,3.7099971450516022741e-07,1.5729999999995053494e-06,7663616,1,1798052469.8549284934);
INSERT INTO runs VALUES(22,4,5,1,0,'ok',NULL,0.8000000000000000444,NULL,NULL,NULL,1.0,NULL,NULL,NULL,4.7100002120714634656e-07,1.7029999999987333048e-06,7663616,1,1798052469.8549289704);
INSERT INTO runs VALUES(23,4,6,1,0,'optimal',NULL,0.8000000000000000444,0.79999999999999837907,'pooling',0.79999999999999837907,0.5,NULL,NULL,NULL,4.5100023271515965461e-07,1.6540000000002386126e-06,7663616,1,1798052469.8549289704);
INSERT INTO runs VALUES(24,1,2,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,0.5,49,21758.535395190592681,20,0.00024406700003964942879,0.00026958499999999926965,6131712,1,1798052469.8649525642);
INSERT INTO runs VALUES(25,5,1,1,0,'optimal',NULL,3.064622934304066959,3.0646229343040514159,'prices',3.0646229343040514159,0.0,NULL,NULL,NULL,0.00050792100000762729905,0.00051074499999999994903,7467008,1,1798052469.9463963508);
INSERT INTO runs VALUES(26,5,3,1,0,'ok',NULL,3.064622934304066959,3.0646229343040514159,'prices',3.0646229343040514159,0.5,NULL,NULL,1,0.00024377599993385956622,0.00024562000000000021315,7467008,1,1798052469.9468185901);
INSERT INTO runs VALUES(27,5,4,1,0,'ok',NULL,3.064622934304066959,NULL,NULL,NULL,1.0,NULL,NULL,1,7.419998837576713413e-07,2.0239999999997759783e-06,7467008,1,1798052469.9468693732);
INSERT INTO runs VALUES(28,5,5,1,0,'ok',NULL,3.064622934304066959,NULL,NULL,NULL,1.0,NULL,NULL,NULL,2.3540001166111323982e-06,3.6970000000004221707e-06,7467008,1,1798052469.9471154212);
INSERT INTO runs VALUES(29,5,6,1,0,'ok',NULL,3.064622934304066959,3.064361779978046929,'pooling',3.064361779978046929,0.5,NULL,NULL,NULL,9.2200025392230600118e-07,2.1040000000001682356e-06,7467008,1,1798052469.947161436);
INSERT INTO runs VALUES(30,5,2,1,0,'ok',NULL,3.064622934304066959,NULL,NULL,NULL,0.5,52,21758.535395190592681,14,0.00011313200002405210398,0.00012226999999999984408,6131712,1,1798052469.9491708278);
CREATE TABLE run_pairs (
    run      INTEGER NOT NULL REFERENCES runs,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (run, target)
) STRICT, WITHOUT ROWID;
INSERT INTO run_pairs VALUES(1,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(1,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(2,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(2,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(3,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(3,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(4,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(4,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(5,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(5,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(6,0,3,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(6,1,0,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(6,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(7,0,0,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(7,1,3,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(7,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(8,0,0,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(8,1,3,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(8,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(9,0,3,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(9,1,0,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(9,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(10,0,3,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(10,1,0,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(10,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(11,0,3,1,1.1927657645049301038);
INSERT INTO run_pairs VALUES(11,1,0,4,2.6408856818888159531e-07);
INSERT INTO run_pairs VALUES(11,2,2,5,2.7132518585812032932e-07);
INSERT INTO run_pairs VALUES(12,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(13,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(14,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(15,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(16,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(17,0,0,1,0.9000000000000000222);
INSERT INTO run_pairs VALUES(18,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(19,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(20,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(21,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(22,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(23,0,0,1,0.8000000000000000444);
INSERT INTO run_pairs VALUES(24,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(24,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(25,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(25,1,1,3,1.4126444412479386425);
INSERT INTO run_pairs VALUES(26,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(26,1,1,3,1.4126444412479386425);
INSERT INTO run_pairs VALUES(27,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(27,1,1,3,1.4126444412479386425);
INSERT INTO run_pairs VALUES(28,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(28,1,1,3,1.4126444412479386425);
INSERT INTO run_pairs VALUES(29,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(29,1,1,3,1.4126444412479386425);
INSERT INTO run_pairs VALUES(30,0,0,2,1.6519784930561280944);
INSERT INTO run_pairs VALUES(30,1,1,3,1.4126444412479386425);
CREATE TABLE certificate_prices (
    run   INTEGER NOT NULL REFERENCES runs,
    node  INTEGER NOT NULL,
    side  INTEGER NOT NULL,
    rank  INTEGER NOT NULL,
    price REAL NOT NULL,
    PRIMARY KEY (run, node, side, rank)
) STRICT, WITHOUT ROWID;
INSERT INTO certificate_prices VALUES(1,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(1,0,0,1,224.387929791951791);
INSERT INTO certificate_prices VALUES(1,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(1,0,1,1,0.033020184004624475448);
INSERT INTO certificate_prices VALUES(2,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(2,0,0,1,224.387929791951791);
INSERT INTO certificate_prices VALUES(2,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(2,0,1,1,0.033020184004624475448);
INSERT INTO certificate_prices VALUES(5,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(5,0,0,1,224.387929791951791);
INSERT INTO certificate_prices VALUES(5,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(5,0,1,1,0.033020184004624475448);
INSERT INTO certificate_prices VALUES(25,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(25,0,0,1,0.97633291355919160636);
INSERT INTO certificate_prices VALUES(25,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(25,0,1,1,0.72771564392871224136);
INSERT INTO certificate_prices VALUES(26,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(26,0,0,1,0.97633291355919160636);
INSERT INTO certificate_prices VALUES(26,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(26,0,1,1,0.72771564392871224136);
CREATE TABLE certificate_branches (
    run         INTEGER NOT NULL REFERENCES runs,
    node        INTEGER NOT NULL,
    target      INTEGER NOT NULL,
    side        INTEGER NOT NULL,
    rank        INTEGER NOT NULL,
    below_first INTEGER NOT NULL,
    PRIMARY KEY (run, node)
) STRICT, WITHOUT ROWID;
CREATE TABLE entries (
    run        INTEGER NOT NULL REFERENCES runs,
    family     INTEGER NOT NULL REFERENCES families,
    label      INTEGER NOT NULL REFERENCES labels,
    parameters INTEGER NOT NULL REFERENCES parameter_sets,
    sample     INTEGER NOT NULL,  -- the instance's index at those parameters, from 1
    PRIMARY KEY (run, family, label)
) STRICT, WITHOUT ROWID;
INSERT INTO entries VALUES(1,1,1,1,1);
INSERT INTO entries VALUES(2,1,3,1,1);
INSERT INTO entries VALUES(3,1,4,1,1);
INSERT INTO entries VALUES(4,1,5,1,1);
INSERT INTO entries VALUES(5,1,6,1,1);
INSERT INTO entries VALUES(6,2,1,2,1);
INSERT INTO entries VALUES(7,2,2,2,1);
INSERT INTO entries VALUES(8,2,3,2,1);
INSERT INTO entries VALUES(9,2,4,2,1);
INSERT INTO entries VALUES(10,2,5,2,1);
INSERT INTO entries VALUES(11,2,6,2,1);
INSERT INTO entries VALUES(12,3,1,3,1);
INSERT INTO entries VALUES(13,3,2,3,1);
INSERT INTO entries VALUES(14,3,3,3,1);
INSERT INTO entries VALUES(15,3,4,3,1);
INSERT INTO entries VALUES(16,3,5,3,1);
INSERT INTO entries VALUES(17,3,6,3,1);
INSERT INTO entries VALUES(18,3,1,4,1);
INSERT INTO entries VALUES(19,3,2,4,1);
INSERT INTO entries VALUES(20,3,3,4,1);
INSERT INTO entries VALUES(21,3,4,4,1);
INSERT INTO entries VALUES(22,3,5,4,1);
INSERT INTO entries VALUES(23,3,6,4,1);
INSERT INTO entries VALUES(24,1,2,1,1);
INSERT INTO entries VALUES(25,1,1,6,1);
INSERT INTO entries VALUES(26,1,3,6,1);
INSERT INTO entries VALUES(27,1,4,6,1);
INSERT INTO entries VALUES(28,1,5,6,1);
INSERT INTO entries VALUES(29,1,6,6,1);
INSERT INTO entries VALUES(30,1,2,6,1);
CREATE UNIQUE INDEX solver_identity
    ON solvers (objective, algorithm, revision, settings, ifnull(epsilon, 0));
CREATE VIEW best_known AS
SELECT instance, objective,
       iif(maximise, max(optimum), min(optimum)) AS optimum,
       iif(maximise, min(bound), max(bound)) AS bound
FROM (SELECT r.instance, s.objective, s.maximise,
             iif(r.status = 'optimal', r.cost, NULL) AS optimum, r.bound
      FROM runs r JOIN solvers s ON s.id = r.solver
      WHERE r.bound IS NOT NULL
      UNION ALL
      SELECT id, 'sum-ratios', 0, planted_optimum, planted_optimum
      FROM instances WHERE planted_optimum IS NOT NULL)
GROUP BY instance, objective;
CREATE VIEW candidates AS
WITH RECURSIVE factorials (n, value) AS (
    SELECT 1, 1 UNION ALL SELECT n + 1, value * (n + 1) FROM factorials WHERE n < 20)
SELECT experiment, family, objective, variant AS solver, epsilon, r.n,
       count(*) AS runs,
       count(candidates) AS counted,
       avg(candidates) AS mean_candidates,
       max(candidates) AS max_candidates,
       avg(evaluated) FILTER (WHERE finished) AS mean_evaluated,
       f.value AS n_factorial,
       max(factorial_log10) AS n_factorial_log10,
       max(candidates_bound_log10) AS bound_log10
FROM results r LEFT JOIN factorials f ON f.n = r.n
WHERE candidates IS NOT NULL OR candidates_bound_log10 IS NOT NULL OR algorithm = 'command'
GROUP BY experiment, family, objective, variant, epsilon, r.n
HAVING count(candidates) OR count(candidates_bound_log10)
ORDER BY experiment, family, objective, variant, epsilon, r.n;
CREATE VIEW experiments AS
SELECT x.name AS experiment, c.description,
       ifnull(t.families, 0) AS families, ifnull(t.instances, 0) AS instances,
       ifnull(t.runs, 0) AS runs, ifnull(t.finished, 0) AS finished,
       (SELECT count(*) FROM configs WHERE experiment = x.id) AS configs,
       strftime('%Y-%m-%dT%H:%M:%SZ', c.used_at, 'unixepoch') AS configured_at,
       c.text AS config
FROM experiment_names x
LEFT JOIN configs c
    ON c.id = (SELECT id FROM configs WHERE experiment = x.id ORDER BY used_at DESC, text)
LEFT JOIN (SELECT experiment, count(DISTINCT family) AS families,
                  count(DISTINCT instance) AS instances, count(DISTINCT run) AS runs,
                  count(DISTINCT run) FILTER (WHERE finished) AS finished
           FROM results GROUP BY experiment) t ON t.experiment = x.name
ORDER BY x.name;
CREATE VIEW failures AS
SELECT run, experiment, family, n, instance, objective, variant AS solver, epsilon, trial,
       status, message
FROM results
WHERE NOT finished
ORDER BY status = 'not_applicable', experiment, family, objective, variant, epsilon, n, instance,
         trial;
CREATE VIEW graded AS
SELECT e.family, e.label, e.parameters, e.sample, s.objective, s.epsilon, r.*, b.optimum,
       r.status IN ('optimal', 'ok') AS finished,
       abs(r.cost - b.optimum) / b.optimum AS gap,
       abs(r.cost - b.bound) / b.bound AS gap_bound,
       -- An optimum is proved to 1e-9. A promise is broken if any run beats it by more.
       CASE WHEN r.guarantee IS NULL OR r.cost IS NULL THEN NULL
            WHEN abs(r.cost - ifnull(b.optimum, b.bound))
                 <= (r.guarantee + 1e-9) * ifnull(b.optimum, b.bound) THEN 1
            WHEN b.optimum IS NOT NULL THEN 0
            WHEN EXISTS (SELECT 1 FROM runs o CROSS JOIN solvers os ON os.id = o.solver
                         WHERE o.instance = r.instance AND o.id <> r.id
                           AND os.objective = s.objective
                           AND iif(s.maximise, o.cost - r.cost, r.cost - o.cost)
                               > (r.guarantee + 1e-9) * o.cost) THEN 0
       END AS within_guarantee
FROM entries e
CROSS JOIN runs r ON r.id = e.run
CROSS JOIN solvers s ON s.id = r.solver
LEFT JOIN best_known b ON b.instance = r.instance AND b.objective = s.objective
;
CREATE VIEW guarantees AS
SELECT experiment, objective, variant AS solver, epsilon,
       count(*) AS runs,
       sum(finished) AS finished,
       count(guarantee) AS promised,
       count(*) FILTER (WHERE within_guarantee = 1) AS held,
       count(*) FILTER (WHERE within_guarantee = 0) AS broken,
       count(guarantee) - count(within_guarantee) AS undecided,
       max(guarantee) AS guarantee,
       max(gap) FILTER (WHERE guarantee IS NOT NULL) AS worst_gap,
       max(gap_bound) FILTER (WHERE guarantee IS NOT NULL) AS worst_gap_bound
FROM results
GROUP BY experiment, objective, variant, epsilon
ORDER BY experiment, objective, variant, epsilon;
CREATE VIEW pairings AS
SELECT p.run, t.name AS target, a.name AS camera_a, b.name AS camera_b, p.value
FROM run_pairs p
CROSS JOIN runs r ON r.id = p.run
CROSS JOIN instance_points t
    ON t.instance = r.instance AND t.kind = 'target' AND t.position = p.target
CROSS JOIN instance_points a
    ON a.instance = r.instance AND a.kind = 'camera' AND a.position = p.camera_a
CROSS JOIN instance_points b
    ON b.instance = r.instance AND b.kind = 'camera' AND b.position = p.camera_b;
CREATE VIEW points AS
SELECT i.hash AS instance, p.kind, p.name AS id, p.x, p.y
FROM instances i JOIN instance_points p ON p.instance = i.id;
CREATE VIEW results AS
SELECT g.id AS run, x.name AS experiment, f.name AS family,
       (SELECT json FROM parameter_sets WHERE id = g.parameters) AS parameters, i.n,
       i.hash AS instance, g.objective, v.name AS solver, g.epsilon, g.trial, g.status, g.message,
       g.cost, g.bound, g.optimum, g.cost / g.optimum AS ratio, g.gap, g.gap_bound, g.guarantee,
       g.within_guarantee, g.candidates, g.candidates_bound_log10, g.evaluated,
       g.wall_seconds, g.cpu_seconds, g.peak_memory_bytes,
       g.finished, v.variant, v.algorithm, v.revision, v.settings, g.sample, i.factorial_log10,
       (SELECT host FROM environments WHERE id = g.environment) AS host,
       (SELECT version FROM environments WHERE id = g.environment) AS version,
       (SELECT build FROM environments WHERE id = g.environment) AS build
FROM graded g
CROSS JOIN instances i ON i.id = g.instance
CROSS JOIN families f ON f.id = g.family
CROSS JOIN experiment_names x ON x.id = f.experiment
LEFT JOIN variants v ON v.label = g.label;
CREATE VIEW summary AS
SELECT x.name AS experiment, f.name AS family, v.objective, v.variant AS solver, v.epsilon,
       runs, finished, runs - finished - not_applicable AS unfinished, not_applicable,
       with_optimum, mean_gap, worst_gap, with_bound, mean_gap_bound, worst_gap_bound,
       promised, held, decided - held AS broken, counted, mean_candidates, mean_seconds
FROM (SELECT family, label, -- grouping by ids is about twice as fast as by names
             count(*) AS runs,
             sum(finished) AS finished,
             sum(status = 'not_applicable') AS not_applicable,
             count(gap) AS with_optimum, avg(gap) AS mean_gap, max(gap) AS worst_gap,
             count(gap_bound) AS with_bound,
             avg(gap_bound) AS mean_gap_bound, max(gap_bound) AS worst_gap_bound,
             count(guarantee) AS promised,
             count(within_guarantee) AS decided, ifnull(sum(within_guarantee), 0) AS held,
             count(candidates) AS counted, avg(candidates) AS mean_candidates,
             avg(seconds) AS mean_seconds
      FROM (SELECT family, label, finished, status, guarantee, within_guarantee, candidates,
                   CASE WHEN finished THEN gap END AS gap,
                   CASE WHEN finished THEN gap_bound END AS gap_bound,
                   CASE WHEN finished THEN wall_seconds END AS seconds
            FROM graded LIMIT -1) -- a limit makes SQLite compute each column once
      GROUP BY family, label) t
JOIN families f ON f.id = t.family
JOIN experiment_names x ON x.id = f.experiment
JOIN variants v ON v.label = t.label
ORDER BY 1, 2, 3, 4, 5
;
CREATE VIEW timing AS
SELECT experiment, family, objective, variant AS solver, epsilon, n,
       count(*) AS runs,
       sum(finished) AS finished,
       avg(wall_seconds) FILTER (WHERE finished) AS mean_seconds,
       avg(wall_seconds) FILTER (WHERE finished AND 2 * place BETWEEN size AND size + 2)
           AS median_seconds,
       max(wall_seconds) FILTER (WHERE finished) AS max_seconds,
       avg(cpu_seconds) FILTER (WHERE finished) AS mean_cpu_seconds,
       max(peak_memory_bytes) AS peak_memory_bytes
FROM (SELECT experiment, family, objective, variant, epsilon, n, finished,
             wall_seconds, cpu_seconds, peak_memory_bytes,
             row_number() OVER alike AS place, count(*) OVER alike AS size
      FROM results
      WINDOW alike AS (PARTITION BY experiment, family, objective, variant, epsilon, n, finished
                       ORDER BY wall_seconds
                       ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING))
GROUP BY experiment, family, objective, variant, epsilon, n
ORDER BY experiment, family, objective, variant, epsilon, n;
CREATE VIEW variants AS
SELECT l.id AS label, l.name,
       l.name || iif(min(s.tag) OVER namesakes = max(s.tag) OVER namesakes, '', '@' || s.tag)
           AS variant,
       s.objective, s.epsilon, s.algorithm, s.revision, s.settings
FROM labels l JOIN solvers s ON s.id = l.solver
WINDOW namesakes AS (PARTITION BY l.experiment, l.name, s.objective);
COMMIT;
