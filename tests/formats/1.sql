-- A database of format 1, dumped by sqlite3. Every later foadb must open it whole.
PRAGMA application_id = 1718575460;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiment_names (
    id   INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO experiment_names VALUES(1,'sample');
CREATE TABLE configs (
    id          INTEGER PRIMARY KEY,
    experiment  INTEGER NOT NULL REFERENCES experiment_names,
    description TEXT,
    text        TEXT NOT NULL,
    used_at     REAL NOT NULL,  -- when it last became the experiment's current text
    UNIQUE (experiment, text)
) STRICT;
INSERT INTO configs VALUES(1,1,NULL,replace('objectives: [sum-angles, sum-ratios, max-ratio]\nepsilons: [0.5]\nsolvers: [exact, qptas]\nfamilies:\n  - {name: a, n: 3, cameras: clustered, targets: planted}\n  - {name: b, n: 2, cameras: multiscale, targets: clustered}\n  - {name: c, n: 2, cameras: [uniform, equidistant], targets: [multiscale, uniform]}\n','\n',char(10)),1797871345.9971017837);
CREATE TABLE families (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    name       TEXT NOT NULL,
    UNIQUE (experiment, name)
) STRICT;
INSERT INTO families VALUES(1,1,'a');
INSERT INTO families VALUES(2,1,'b');
INSERT INTO families VALUES(3,1,'c');
CREATE TABLE parameter_sets (
    id   INTEGER PRIMARY KEY,
    json TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO parameter_sets VALUES(1,'{"n":3,"seed":1,"cameras":{"layout":"clustered","from":{"x":0,"y":0},"to":{"x":100,"y":0},"clusters":5,"width":0.01},"targets":{"layout":"planted"}}');
INSERT INTO parameter_sets VALUES(2,'{"n":2,"seed":1,"cameras":{"layout":"multiscale","from":{"x":0,"y":0},"to":{"x":100,"y":0},"decades":6},"targets":{"layout":"clustered","depth":{"min":0.5,"max":3},"clusters":3,"width":0.05}}');
INSERT INTO parameter_sets VALUES(3,'{"n":2,"seed":1,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"multiscale","depth":{"min":0.5,"max":50000}}}');
INSERT INTO parameter_sets VALUES(4,'{"n":2,"seed":1,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(5,'{"n":2,"seed":1,"cameras":{"layout":"equidistant","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"multiscale","depth":{"min":0.5,"max":50000}}}');
INSERT INTO parameter_sets VALUES(6,'{"n":2,"seed":1,"cameras":{"layout":"equidistant","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
CREATE TABLE instances (
    id              INTEGER PRIMARY KEY,
    hash            TEXT NOT NULL UNIQUE,
    n               INTEGER NOT NULL,
    factorial_log10 REAL NOT NULL,  -- of n!, since SQLite may be built without logarithms
    planted_optimum REAL            -- of sum-ratios
) STRICT;
INSERT INTO instances VALUES(1,'96c2d6dbff3662105c7cf0f6612111f5',3,0.77815125038364352239,104.1325433090005248);
INSERT INTO instances VALUES(2,'4a3ddf70a0b2c938345666519d7cce16',2,0.3010299956639811425,NULL);
INSERT INTO instances VALUES(3,'5ba1fa63cc36774f7c7cf4dd60c54df3',2,0.3010299956639811425,NULL);
INSERT INTO instances VALUES(4,'0360c11271d96e206b68fffab74dff0e',2,0.3010299956639811425,NULL);
INSERT INTO instances VALUES(5,'c9dfeefef25f9950510715cc4ed7f20f',2,0.3010299956639811425,NULL);
INSERT INTO instances VALUES(6,'7268401b87430155210d0cad35ff59ae',2,0.3010299956639811425,NULL);
CREATE TABLE instance_points (
    instance INTEGER NOT NULL REFERENCES instances,
    kind     TEXT NOT NULL,     -- camera or target
    position INTEGER NOT NULL,  -- among its kind, from 0
    name     TEXT NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL,
    PRIMARY KEY (instance, kind, position)
) STRICT, WITHOUT ROWID;
INSERT INTO instance_points VALUES(1,'camera',0,'c1',29.729110282427601674,0.0);
INSERT INTO instance_points VALUES(1,'camera',1,'c2',59.716958205497896019,0.0);
INSERT INTO instance_points VALUES(1,'camera',2,'c3',84.087610365225543777,0.0);
INSERT INTO instance_points VALUES(1,'camera',3,'c4',89.820241949596521637,0.0);
INSERT INTO instance_points VALUES(1,'camera',4,'c5',89.838141443389545768,0.0);
INSERT INTO instance_points VALUES(1,'camera',5,'c6',98.007838769165502414,0.0);
INSERT INTO instance_points VALUES(1,'target',0,'t1',75.662404477015343219,33.068607680930035997);
INSERT INTO instance_points VALUES(1,'target',1,'t2',119.00932371772996987,1466.1915343410576042);
INSERT INTO instance_points VALUES(1,'target',2,'t3',10.150711434257630117,3610.9441050410318893);
INSERT INTO instance_points VALUES(2,'camera',0,'c1',19.565262042962711319,0.0);
INSERT INTO instance_points VALUES(2,'camera',1,'c2',49.999591638256724477,0.0);
INSERT INTO instance_points VALUES(2,'camera',2,'c3',50.001525700593710153,0.0);
INSERT INTO instance_points VALUES(2,'camera',3,'c4',50.353889653155434304,0.0);
INSERT INTO instance_points VALUES(2,'target',0,'t1',15.14803549017384654,40.352502390278395692);
INSERT INTO instance_points VALUES(2,'target',1,'t2',25.566253215081701454,59.236222722804782849);
INSERT INTO instance_points VALUES(3,'camera',0,'c1',37.269819073261430731,0.0);
INSERT INTO instance_points VALUES(3,'camera',1,'c2',38.808967849763895685,0.0);
INSERT INTO instance_points VALUES(3,'camera',2,'c3',45.848266662964853425,0.0);
INSERT INTO instance_points VALUES(3,'camera',3,'c4',81.707987381015442455,0.0);
INSERT INTO instance_points VALUES(3,'target',0,'t1',21.625667705819296316,1157.677751444352225);
INSERT INTO instance_points VALUES(3,'target',1,'t2',72.14185012320015744,69.44426970803202437);
INSERT INTO instance_points VALUES(4,'camera',0,'c1',37.269819073261430731,0.0);
INSERT INTO instance_points VALUES(4,'camera',1,'c2',38.808967849763895685,0.0);
INSERT INTO instance_points VALUES(4,'camera',2,'c3',45.848266662964853425,0.0);
INSERT INTO instance_points VALUES(4,'camera',3,'c4',81.707987381015442455,0.0);
INSERT INTO instance_points VALUES(4,'target',0,'t1',45.23096820302758658,113.24275400203994479);
INSERT INTO instance_points VALUES(4,'target',1,'t2',75.248527759753969235,80.778994480582412048);
INSERT INTO instance_points VALUES(5,'camera',0,'c1',0.0,0.0);
INSERT INTO instance_points VALUES(5,'camera',1,'c2',33.333333333333328596,0.0);
INSERT INTO instance_points VALUES(5,'camera',2,'c3',66.666666666666657193,0.0);
INSERT INTO instance_points VALUES(5,'camera',3,'c4',100.0,0.0);
INSERT INTO instance_points VALUES(5,'target',0,'t1',66.854641029887716284,137810.11256763126584);
INSERT INTO instance_points VALUES(5,'target',1,'t2',84.408333318580531564,819.96369779758708773);
INSERT INTO instance_points VALUES(6,'camera',0,'c1',0.0,0.0);
INSERT INTO instance_points VALUES(6,'camera',1,'c2',33.333333333333328596,0.0);
INSERT INTO instance_points VALUES(6,'camera',2,'c3',66.666666666666657193,0.0);
INSERT INTO instance_points VALUES(6,'camera',3,'c4',100.0,0.0);
INSERT INTO instance_points VALUES(6,'target',0,'t1',-49.820940046337923944,126.58147376895088598);
INSERT INTO instance_points VALUES(6,'target',1,'t2',136.84328236874554818,90.724672159476838825);
CREATE TABLE planted_pairs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (instance, target)
) STRICT, WITHOUT ROWID;
INSERT INTO planted_pairs VALUES(1,0,2,4,5.7505310781640011086);
INSERT INTO planted_pairs VALUES(1,1,1,5,38.290880563667606395);
INSERT INTO planted_pairs VALUES(1,2,0,3,60.091131667168923512);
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
INSERT INTO solvers VALUES(1,'sum-angles',1,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL);
INSERT INTO solvers VALUES(2,'sum-angles',1,'qptas',1,'{"scaling":"theorem","max_n":12}',0.5,'b3b8ce',NULL);
INSERT INTO solvers VALUES(3,'sum-ratios',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL);
INSERT INTO solvers VALUES(4,'sum-ratios',0,'qptas',1,'{"scaling":"theorem","max_n":8}',0.5,'95dfdc',NULL);
INSERT INTO solvers VALUES(5,'max-ratio',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL);
INSERT INTO solvers VALUES(6,'max-ratio',0,'qptas',1,'{"scaling":"theorem"}',0.5,'db637c',NULL);
CREATE TABLE labels (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    solver     INTEGER NOT NULL REFERENCES solvers,
    name       TEXT NOT NULL,
    UNIQUE (experiment, solver, name)
) STRICT;
INSERT INTO labels VALUES(1,1,1,'exact');
INSERT INTO labels VALUES(2,1,2,'qptas');
INSERT INTO labels VALUES(3,1,3,'exact');
INSERT INTO labels VALUES(4,1,4,'qptas');
INSERT INTO labels VALUES(5,1,5,'exact');
INSERT INTO labels VALUES(6,1,6,'qptas');
CREATE TABLE environments (
    id           INTEGER PRIMARY KEY,
    host         TEXT NOT NULL,
    machine      TEXT NOT NULL,
    version      TEXT NOT NULL,
    build        TEXT NOT NULL,
    time_limit   REAL NOT NULL,
    memory_limit INTEGER  -- bytes
) STRICT;
INSERT INTO environments VALUES(1,'sample','sample','1.0.0','sample',60.0,NULL);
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
INSERT INTO runs VALUES(1,1,1,1,0,'optimal',NULL,1.5631834587427531069,1.563183458742758658,'prices',1.563183458742758658,0.0,NULL,NULL,NULL,4.6757999371038749814e-05,4.937300000000012512e-05,6152192,1,1797871346.0058357715);
INSERT INTO runs VALUES(2,1,3,1,0,'optimal',NULL,104.1325433090005248,104.13254330900016952,'pooling',104.13254330900016952,0.0,NULL,NULL,NULL,2.5387999812664929777e-05,2.7120000000000268891e-05,6160384,1,1797871346.0060057639);
INSERT INTO runs VALUES(3,1,4,1,0,'ok',NULL,104.1325433090005248,NULL,NULL,NULL,0.5,369,39449.481176818298991,38,0.00021330999970814445987,0.00021476299999999975964,6283264,1,1797871346.0063171386);
INSERT INTO runs VALUES(4,1,5,1,0,'optimal',NULL,52.885344895407691012,52.885344895407527588,'pooling',52.885344895407527588,0.0,NULL,NULL,NULL,2.8913999813084956258e-05,3.0567999999999914684e-05,6295552,1,1797871346.0065040588);
INSERT INTO runs VALUES(5,1,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,9.2870004664291627705e-06,1.0579000000000143844e-05,6320128,1,1797871346.0065643787);
INSERT INTO runs VALUES(6,2,1,1,0,'optimal',NULL,0.60847752380071118416,0.60847752380071329358,'prices',0.60847752380071329358,0.0,NULL,NULL,NULL,2.6308999622415285557e-05,2.7761999999999752153e-05,6320128,1,1797871346.0066449642);
INSERT INTO runs VALUES(7,2,2,1,0,'ok',NULL,0.60847752380071118416,NULL,NULL,NULL,0.5,14,423959.45027628820387,1,1.5840000742173288017e-05,1.7142000000000372217e-05,6324224,1,1797871346.0067472458);
INSERT INTO runs VALUES(8,2,3,1,0,'optimal',NULL,115.84047620525690547,115.84047620525618071,'prices',115.84047620525618071,0.0,NULL,NULL,NULL,0.00049123099961434490978,0.00049317399999999986942,7618560,1,1797871346.0073087215);
INSERT INTO runs VALUES(9,2,4,1,0,'ok',NULL,115.84047620525690547,NULL,NULL,NULL,0.5,49,21758.535395190592681,20,7.0773000516055617481e-05,7.2135999999999554643e-05,7589888,1,1797871346.0074698924);
INSERT INTO runs VALUES(10,2,5,1,0,'optimal',NULL,113.89423788280259941,113.89423788268871362,'tree',113.89423788268871362,0.0,NULL,NULL,NULL,5.6710005083004944026e-06,6.9429999999997063508e-06,7589888,1,1797871346.0075321197);
INSERT INTO runs VALUES(11,2,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.8330001694266684353e-06,2.9949999999995605137e-06,7589888,1,1797871346.0075614452);
INSERT INTO runs VALUES(12,3,1,1,0,'optimal',NULL,0.60834268515020784029,0.60834268515021006074,'prices',0.60834268515021006074,0.0,NULL,NULL,NULL,1.9629997041192837059e-06,3.1559999999998186726e-06,7589888,1,1797871346.0075948238);
INSERT INTO runs VALUES(13,3,2,1,0,'ok',NULL,0.60834268515020784029,NULL,NULL,NULL,0.5,29,423959.45027628820387,2,8.5460005720960907638e-06,9.867999999999682581e-06,7589888,1,1797871346.0076811313);
INSERT INTO runs VALUES(14,1,2,1,0,'ok',NULL,1.5631834587427531069,NULL,NULL,NULL,0.5,195,611578.55979085748547,3,4.9863000640471000224e-05,5.1787999999999660694e-05,6172672,1,1797871346.0085973739);
INSERT INTO runs VALUES(15,3,3,1,0,'optimal',NULL,35.081314554826732888,35.081314554826548146,'prices',35.081314554826548146,0.0,NULL,NULL,NULL,0.00022123500002635410055,0.00022283899999999984969,7618560,1,1797871346.0086882114);
INSERT INTO runs VALUES(16,3,4,1,0,'ok',NULL,35.081314554826732888,NULL,NULL,NULL,0.5,52,21758.535395190592681,20,6.0272999689914286136e-05,6.1645999999999402663e-05,7618560,1,1797871346.0088088512);
INSERT INTO runs VALUES(17,3,5,1,0,'optimal',NULL,26.0514282097975034,26.051428209797432345,'pooling',26.051428209797432345,0.0,NULL,NULL,NULL,3.1059998946147970855e-06,4.3380000000004317883e-06,7622656,1,1797871346.0088703632);
INSERT INTO runs VALUES(18,3,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.5320001693908125162e-06,2.7659999999995327213e-06,7622656,1,1797871346.0089066028);
INSERT INTO runs VALUES(19,4,1,1,0,'optimal',NULL,0.58138366576446542932,0.58138366576446742772,'prices',0.58138366576446742772,0.0,NULL,NULL,NULL,2.0950001271557994186e-06,3.2859999999999139896e-06,7622656,1,1797871346.0089292526);
INSERT INTO runs VALUES(20,4,2,1,0,'ok',NULL,0.58138366576446542932,NULL,NULL,NULL,0.5,29,423959.45027628820387,2,7.5939997259411029517e-06,8.7559999999995211106e-06,7622656,1,1797871346.0089552402);
INSERT INTO runs VALUES(21,4,3,1,0,'optimal',NULL,12.056256550007892868,12.056256550007830696,'prices',12.056256550007830696,0.0,NULL,NULL,NULL,0.00018930500027636298909,0.00019095800000000062029,7622656,1,1797871346.009201765);
INSERT INTO runs VALUES(22,4,4,1,0,'ok',NULL,12.056256550007892868,NULL,NULL,NULL,0.5,52,21758.535395190592681,20,5.7618000028014648705e-05,5.8809999999999418296e-05,7622656,1,1797871346.0092804432);
INSERT INTO runs VALUES(23,5,1,1,0,'optimal',NULL,0.12183487812301498076,0.12183487812301541097,'prices',0.12183487812301541097,0.0,NULL,NULL,NULL,2.1140003809705376625e-06,3.2660000000000327657e-06,7622656,1,1797871346.0093023777);
INSERT INTO runs VALUES(24,5,2,1,0,'ok',NULL,0.12183487812301498076,NULL,NULL,NULL,0.5,29,423959.45027628820387,2,6.5630001699901185929e-06,7.7549999999999147393e-06,7622656,1,1797871346.0093269347);
INSERT INTO runs VALUES(25,5,3,1,0,'optimal',NULL,1402.700036610240204,1402.7000366102363387,'pooling',1402.7000366102363387,0.0,NULL,NULL,NULL,3.907000063918530941e-06,5.0700000000002479194e-06,7622656,1,1797871346.0093483924);
INSERT INTO runs VALUES(26,5,4,1,0,'ok',NULL,1402.700036610240204,NULL,NULL,NULL,0.5,42,21758.535395190592681,2,1.0569000551186036318e-05,1.1762000000000230603e-05,7622656,1,1797871346.0093762874);
INSERT INTO runs VALUES(27,5,5,1,0,'optimal',NULL,1378.1011256763126766,1378.1011256763090386,'pooling',1378.1011256763090386,0.0,NULL,NULL,NULL,2.3849997887737117707e-06,3.5470000000004456297e-06,7622656,1,1797871346.0093963146);
INSERT INTO runs VALUES(28,5,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.3429998944047838449e-06,2.4739999999997056012e-06,7622656,1,1797871346.0094149112);
INSERT INTO runs VALUES(29,6,1,1,0,'optimal',NULL,0.83430211005784560285,0.83430211005784882249,'prices',0.83430211005784882249,0.0,NULL,NULL,NULL,1.8229993656859733164e-06,2.9770000000003613016e-06,7622656,1,1797871346.0094354152);
INSERT INTO runs VALUES(30,6,2,1,0,'ok',NULL,0.83430211005784560285,NULL,NULL,NULL,0.5,29,423959.45027628820387,1,5.2799996410612948238e-06,6.432000000000659412e-06,7622656,1,1797871346.0094583034);
INSERT INTO runs VALUES(31,6,3,1,0,'optimal',NULL,3.2595921889264158899,3.259592188926401679,'prices',3.259592188926401679,0.0,NULL,NULL,NULL,0.00020916200082865543663,0.00021085499999999937625,7622656,1,1797871346.0097477435);
INSERT INTO runs VALUES(32,4,5,1,0,'optimal',NULL,9.4165049836686289808,9.4165049836592125132,'tree',9.4165049836592125132,0.0,NULL,NULL,NULL,5.7609995565144345164e-06,7.1830000000000157611e-06,6172672,1,1797871346.0098235607);
INSERT INTO runs VALUES(33,4,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,7.9849996836856007575e-06,9.2280000000000139692e-06,6197248,1,1797871346.0098724364);
INSERT INTO runs VALUES(34,6,4,1,0,'ok',NULL,3.2595921889264158899,NULL,NULL,NULL,0.5,42,21758.535395190592681,2,1.5698999959568027406e-05,1.6902000000000930168e-05,7622656,1,1797871346.0099117755);
INSERT INTO runs VALUES(35,6,5,1,0,'optimal',NULL,1.8987221065342632098,1.8987221065323645063,'tree',1.8987221065323645063,0.0,NULL,NULL,NULL,5.3699995987699367105e-06,6.5329999999995391757e-06,7622656,1,1797871346.0099349022);
INSERT INTO runs VALUES(36,6,6,1,0,'not_applicable','the paper''s schemes are for sums; it gives none for the bottleneck objective max-ratio',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.4420002116821706295e-06,2.5750000000011874501e-06,7622656,1,1797871346.0099532603);
CREATE TABLE run_pairs (
    run      INTEGER NOT NULL REFERENCES runs,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (run, target)
) STRICT, WITHOUT ROWID;
INSERT INTO run_pairs VALUES(1,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(1,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(1,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(2,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(2,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(2,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(3,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(3,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(3,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(4,0,2,3,5.7684864611020598701);
INSERT INTO run_pairs VALUES(4,1,1,4,48.676425582665274307);
INSERT INTO run_pairs VALUES(4,2,0,5,52.885344895407691012);
INSERT INTO run_pairs VALUES(6,0,0,2,0.6033768523650351323);
INSERT INTO run_pairs VALUES(6,1,1,3,0.0051006714356760891534);
INSERT INTO run_pairs VALUES(7,0,0,2,0.6033768523650351323);
INSERT INTO run_pairs VALUES(7,1,1,3,0.0051006714356760891534);
INSERT INTO run_pairs VALUES(8,0,1,3,113.89423788280259941);
INSERT INTO run_pairs VALUES(8,1,0,2,1.9462383224543082782);
INSERT INTO run_pairs VALUES(9,0,1,3,113.89423788280259941);
INSERT INTO run_pairs VALUES(9,1,0,2,1.9462383224543082782);
INSERT INTO run_pairs VALUES(10,0,1,3,113.89423788280259941);
INSERT INTO run_pairs VALUES(10,1,0,2,1.9462383224543082782);
INSERT INTO run_pairs VALUES(12,0,1,2,0.0060785712211104611646);
INSERT INTO run_pairs VALUES(12,1,0,3,0.60226411392909739994);
INSERT INTO run_pairs VALUES(13,0,1,2,0.0060785712211104611646);
INSERT INTO run_pairs VALUES(13,1,0,3,0.60226411392909739994);
INSERT INTO run_pairs VALUES(14,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(14,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(14,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(15,0,1,3,26.986112132492781512);
INSERT INTO run_pairs VALUES(15,1,0,2,8.095202422333954928);
INSERT INTO run_pairs VALUES(16,0,1,3,26.986112132492781512);
INSERT INTO run_pairs VALUES(16,1,0,2,8.095202422333954928);
INSERT INTO run_pairs VALUES(17,0,0,3,26.0514282097975034);
INSERT INTO run_pairs VALUES(17,1,1,2,9.8652254366303644417);
INSERT INTO run_pairs VALUES(19,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(19,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(20,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(20,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(21,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(21,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(22,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(22,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(23,0,1,2,0.00024187871304332778273);
INSERT INTO run_pairs VALUES(23,1,0,3,0.12159299940997164712);
INSERT INTO run_pairs VALUES(24,0,1,2,0.00024187871304332778273);
INSERT INTO run_pairs VALUES(24,1,0,3,0.12159299940997164712);
INSERT INTO run_pairs VALUES(25,0,0,3,1378.1011256763126766);
INSERT INTO run_pairs VALUES(25,1,1,2,24.598910933927616185);
INSERT INTO run_pairs VALUES(26,0,0,3,1378.1011256763126766);
INSERT INTO run_pairs VALUES(26,1,1,2,24.598910933927616185);
INSERT INTO run_pairs VALUES(27,0,0,3,1378.1011256763126766);
INSERT INTO run_pairs VALUES(27,1,1,2,24.598910933927616185);
INSERT INTO run_pairs VALUES(29,0,0,2,0.36892873012178717395);
INSERT INTO run_pairs VALUES(29,1,1,3,0.4653733799360584844);
INSERT INTO run_pairs VALUES(30,0,0,2,0.36892873012178717395);
INSERT INTO run_pairs VALUES(30,1,1,3,0.4653733799360584844);
INSERT INTO run_pairs VALUES(31,0,1,3,1.8987221065342632098);
INSERT INTO run_pairs VALUES(31,1,0,2,1.3608700823921526801);
INSERT INTO run_pairs VALUES(32,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(32,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(34,0,1,3,1.8987221065342632098);
INSERT INTO run_pairs VALUES(34,1,0,2,1.3608700823921526801);
INSERT INTO run_pairs VALUES(35,0,1,3,1.8987221065342632098);
INSERT INTO run_pairs VALUES(35,1,0,2,1.3608700823921526801);
CREATE TABLE certificate_prices (
    run   INTEGER NOT NULL REFERENCES runs,
    node  INTEGER NOT NULL,
    side  INTEGER NOT NULL,
    rank  INTEGER NOT NULL,
    price REAL NOT NULL,
    PRIMARY KEY (run, node, side, rank)
) STRICT, WITHOUT ROWID;
INSERT INTO certificate_prices VALUES(1,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(1,0,0,1,0.0067471093279440220308);
INSERT INTO certificate_prices VALUES(1,0,0,2,0.027146923695512789609);
INSERT INTO certificate_prices VALUES(1,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(1,0,1,1,4.9545997486608300136e-06);
INSERT INTO certificate_prices VALUES(1,0,1,2,0.0055753627468496606139);
INSERT INTO certificate_prices VALUES(6,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(6,0,0,1,0.49217410704282427147);
INSERT INTO certificate_prices VALUES(6,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(6,0,1,1,0.0049796149104180077379);
INSERT INTO certificate_prices VALUES(8,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(8,0,0,1,112.59070841071360291);
INSERT INTO certificate_prices VALUES(8,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(8,0,1,1,0.022273945971533537502);
INSERT INTO certificate_prices VALUES(10,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(10,0,0,1,1.0);
INSERT INTO certificate_prices VALUES(10,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(10,0,1,1,0.31868150534766154224);
INSERT INTO certificate_prices VALUES(12,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(12,0,0,1,0.0013292465980673587311);
INSERT INTO certificate_prices VALUES(12,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(12,0,1,1,0.030932094467359561029);
INSERT INTO certificate_prices VALUES(15,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(15,0,0,1,0.93468392269528521865);
INSERT INTO certificate_prices VALUES(15,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(15,0,1,1,7.4111018024724453212);
INSERT INTO certificate_prices VALUES(19,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(19,0,0,1,0.013536788522694624681);
INSERT INTO certificate_prices VALUES(19,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(19,0,1,1,0.3061678883119922645);
INSERT INTO certificate_prices VALUES(21,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(21,0,0,1,0.091429744931512235694);
INSERT INTO certificate_prices VALUES(21,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(21,0,1,1,7.6249314487294759246);
INSERT INTO certificate_prices VALUES(23,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(23,0,0,1,0.0002418786845813508668);
INSERT INTO certificate_prices VALUES(23,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(23,0,1,1,0.00024187871320292819721);
INSERT INTO certificate_prices VALUES(29,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(29,0,0,1,0.13422156230012219357);
INSERT INTO certificate_prices VALUES(29,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(29,0,1,1,0.12538398768001790539);
INSERT INTO certificate_prices VALUES(31,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(31,0,0,1,0.63290736884475440326);
INSERT INTO certificate_prices VALUES(31,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(31,0,1,1,0.63290736884475484735);
INSERT INTO certificate_prices VALUES(32,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(32,0,0,1,0.31868150534766154224);
INSERT INTO certificate_prices VALUES(32,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(32,0,1,1,1.0);
INSERT INTO certificate_prices VALUES(35,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(35,0,0,1,0.94411343907913936046);
INSERT INTO certificate_prices VALUES(35,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(35,0,1,1,1.0);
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
INSERT INTO entries VALUES(14,1,2,1,1);
INSERT INTO entries VALUES(15,3,3,3,1);
INSERT INTO entries VALUES(16,3,4,3,1);
INSERT INTO entries VALUES(17,3,5,3,1);
INSERT INTO entries VALUES(18,3,6,3,1);
INSERT INTO entries VALUES(19,3,1,4,1);
INSERT INTO entries VALUES(20,3,2,4,1);
INSERT INTO entries VALUES(21,3,3,4,1);
INSERT INTO entries VALUES(22,3,4,4,1);
INSERT INTO entries VALUES(23,3,1,5,1);
INSERT INTO entries VALUES(24,3,2,5,1);
INSERT INTO entries VALUES(25,3,3,5,1);
INSERT INTO entries VALUES(26,3,4,5,1);
INSERT INTO entries VALUES(27,3,5,5,1);
INSERT INTO entries VALUES(28,3,6,5,1);
INSERT INTO entries VALUES(29,3,1,6,1);
INSERT INTO entries VALUES(30,3,2,6,1);
INSERT INTO entries VALUES(31,3,3,6,1);
INSERT INTO entries VALUES(32,3,5,4,1);
INSERT INTO entries VALUES(33,3,6,4,1);
INSERT INTO entries VALUES(34,3,4,6,1);
INSERT INTO entries VALUES(35,3,5,6,1);
INSERT INTO entries VALUES(36,3,6,6,1);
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
