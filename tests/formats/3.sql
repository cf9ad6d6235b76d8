-- A database of format 3, dumped by sqlite3. Every later foadb must open it whole.
PRAGMA application_id = 1718575460;
PRAGMA user_version = 3;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiment_names (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    hunted INTEGER NOT NULL DEFAULT 0,  -- 1 if it holds what hunts found, and is named NAME-worst
    digest TEXT NOT NULL DEFAULT ''  -- a hash of its name and finds, and of a latest config with no plan
) STRICT;
INSERT INTO experiment_names VALUES(1,'cover',0,'dda8d2f63ad3793f26e9b39e60bef032');
INSERT INTO experiment_names VALUES(2,'plane',0,'94db85e21fc77fffaf2f3bc5cc4b5e1a');
INSERT INTO experiment_names VALUES(3,'sample',0,'4218427559f8eb9b999fa13bf2880931');
INSERT INTO experiment_names VALUES(4,'skips',0,'3bcc98ca176a5f19aed4ccb79890d9f9');
INSERT INTO experiment_names VALUES(5,'tree',0,'1015b4cb9372a4ca90bedac3f8d4d68e');
INSERT INTO experiment_names VALUES(6,'hunted-worst',1,'0f7a3c610ef302e2015bd84da3f3950b');
INSERT INTO experiment_names VALUES(7,'network',0,'09991e2f12e411695b866554bb2a2612');
INSERT INTO experiment_names VALUES(8,'tables',0,'3e7d21039f43fad318528ce7b4ec1db4');
CREATE TABLE configs (
    id          INTEGER PRIMARY KEY,
    experiment  INTEGER NOT NULL REFERENCES experiment_names,
    description TEXT,
    text        TEXT NOT NULL,
    used_at     REAL NOT NULL,  -- when it last became the experiment's current text
    UNIQUE (experiment, text)
) STRICT;
INSERT INTO configs VALUES(1,1,NULL,replace('{name: cover, objectives: sum-ratios, solvers: exact, seed: 6, families: {name: c, n: 11}}\n','\n',char(10)),1798160723.6111397743);
INSERT INTO configs VALUES(2,2,NULL,replace('objectives: [sum-deviation, max-inverse-sine, sum-uncertainty]\nepsilons: [0.5]\nsolvers: [exact, certified, quarter]\nfamilies: {name: d, n: 4, cameras: circle}\n','\n',char(10)),1798160723.6567430496);
INSERT INTO configs VALUES(3,3,NULL,replace('objectives: [sum-angles, sum-ratios]\nepsilons: [0.5]\nsolvers: [exact, qptas, qptas-guided, shift, certified, local-search, blocks]\nfamilies:\n  - {name: a, n: 3, cameras: clustered, targets: planted}\n  - {name: b, n: 2, cameras: multiscale}\n','\n',char(10)),1798160723.7107555866);
INSERT INTO configs VALUES(4,3,NULL,replace('objectives: [sum-angles, sum-ratios]\nepsilons: [0.5]\nsolvers: [exact, qptas, qptas-guided, shift, certified, local-search, blocks]\nfamilies:\n  - {name: a, n: 3, cameras: clustered, targets: planted}\n  - {name: b, n: 2, cameras: uniform}\n','\n',char(10)),1798160723.7566576004);
INSERT INTO configs VALUES(5,4,NULL,replace('{name: skips, objectives: max-ratio, solvers: shift, families: {name: e, targets: {file: walk.csv, group_by: frame, invalid: skip}}}\n','\n',char(10)),1798160723.8025763034);
INSERT INTO configs VALUES(6,5,NULL,replace('{name: tree, objectives: max-ratio, solvers: exact, seed: 97, families: {name: c, n: 11}}\n','\n',char(10)),1798160723.8440418242);
INSERT INTO configs VALUES(7,6,NULL,replace('{name: hunted, objectives: sum-ratios, solvers: [exact, shift], families: {name: f, n: 2}}\n','\n',char(10)),1798160723.8851771354);
INSERT INTO configs VALUES(8,7,NULL,replace('name: network\nobjectives: [{use: sum-error, untracked: 2}, {use: most-tracked, threshold: 0.6}]\nsolvers: [exact, greedy]\nfamilies:\n  - {name: n, n: 12, cameras: {layout: scattered, count: 15}, visibility: {range: 45}}\n  - {name: p, n: 6, cameras: {layout: circle, count: 9}, visibility: {range: 40, fov: 120, heading: inward}}\n  - {name: q, n: 14, cameras: {layout: scattered, count: 16}, visibility: {range: 18}}\n','\n',char(10)),1798183372.2273023128);
INSERT INTO configs VALUES(9,8,NULL,replace('name: tables\nobjectives: [sum-cost, max-cost]\nsolvers: [exact, greedy]\nfamilies:\n  - {name: c, n: 3, cube: {min: -20}}\n  - {name: t, tables: none.csv}\n','\n',char(10)),1798183372.2652912139);
CREATE TABLE families (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    name       TEXT NOT NULL,
    UNIQUE (experiment, name)
) STRICT;
INSERT INTO families VALUES(1,1,'c');
INSERT INTO families VALUES(2,2,'d');
INSERT INTO families VALUES(3,3,'a');
INSERT INTO families VALUES(4,3,'b');
INSERT INTO families VALUES(5,4,'e');
INSERT INTO families VALUES(6,5,'c');
INSERT INTO families VALUES(7,6,'hunted');
INSERT INTO families VALUES(8,7,'n');
INSERT INTO families VALUES(9,7,'p');
INSERT INTO families VALUES(10,7,'q');
INSERT INTO families VALUES(11,8,'c');
INSERT INTO families VALUES(12,8,'t');
CREATE TABLE parameter_sets (
    id   INTEGER PRIMARY KEY,
    json TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO parameter_sets VALUES(1,'{"n":11,"seed":6,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(2,'{"n":4,"seed":1,"cameras":{"layout":"circle","centre":{"x":0,"y":0},"radius":50},"targets":{"layout":"inside"}}');
INSERT INTO parameter_sets VALUES(3,'{"n":3,"seed":1,"cameras":{"layout":"clustered","from":{"x":0,"y":0},"to":{"x":100,"y":0},"clusters":5,"width":0.01},"targets":{"layout":"planted"}}');
INSERT INTO parameter_sets VALUES(4,'{"n":2,"seed":1,"cameras":{"layout":"multiscale","from":{"x":0,"y":0},"to":{"x":100,"y":0},"decades":6},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(5,'{"n":2,"seed":1,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(6,'{"n":1,"seed":1,"group":1,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"file","file":"walk.csv","group_by":"frame","every":1,"scale":1,"offset":{"x":0,"y":0},"invalid":"skip"}}');
INSERT INTO parameter_sets VALUES(7,'{"n":1,"seed":1,"group":3,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"file","file":"walk.csv","group_by":"frame","every":1,"scale":1,"offset":{"x":0,"y":0},"invalid":"skip"}}');
INSERT INTO parameter_sets VALUES(8,'{"n":11,"seed":97,"cameras":{"layout":"uniform","from":{"x":0,"y":0},"to":{"x":100,"y":0}},"targets":{"layout":"uniform","depth":{"min":0.5,"max":3}}}');
INSERT INTO parameter_sets VALUES(9,'{"n":2,"hunted":"shift","against":"exact","seed":1,"evaluations":200}');
INSERT INTO parameter_sets VALUES(10,'{"n":12,"seed":1,"cameras":{"layout":"scattered","from":{"x":0,"y":0},"to":{"x":100,"y":100},"count":15},"targets":{"layout":"inside"},"visibility":{"range":45}}');
INSERT INTO parameter_sets VALUES(11,'{"n":6,"seed":1,"cameras":{"layout":"circle","centre":{"x":0,"y":0},"radius":50,"count":9},"targets":{"layout":"inside"},"visibility":{"range":40,"fov":120,"heading":"inward"}}');
INSERT INTO parameter_sets VALUES(12,'{"n":14,"seed":1,"cameras":{"layout":"scattered","from":{"x":0,"y":0},"to":{"x":100,"y":100},"count":16},"targets":{"layout":"inside"},"visibility":{"range":18}}');
INSERT INTO parameter_sets VALUES(13,'{"n":2,"file":"none.csv"}');
INSERT INTO parameter_sets VALUES(14,'{"n":3,"seed":1,"cameras":{"layout":"cube","min":-20,"max":100},"targets":{"layout":"cube"}}');
CREATE TABLE instance_points (
    instance INTEGER NOT NULL REFERENCES instances,
    kind     TEXT NOT NULL,     -- camera or target
    position INTEGER NOT NULL,  -- among its kind, from 0
    name     TEXT NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL,
    PRIMARY KEY (instance, kind, position)
) STRICT, WITHOUT ROWID;
INSERT INTO instance_points VALUES(1,'camera',0,'c1',0.24386009626610194445,0.0);
INSERT INTO instance_points VALUES(1,'camera',1,'c2',5.4495695836360047437,0.0);
INSERT INTO instance_points VALUES(1,'camera',2,'c3',13.711101027538175501,0.0);
INSERT INTO instance_points VALUES(1,'camera',3,'c4',20.969032734313351796,0.0);
INSERT INTO instance_points VALUES(1,'camera',4,'c5',24.697304851565082372,0.0);
INSERT INTO instance_points VALUES(1,'camera',5,'c6',30.572107790031964214,0.0);
INSERT INTO instance_points VALUES(1,'camera',6,'c7',39.466740955334159933,0.0);
INSERT INTO instance_points VALUES(1,'camera',7,'c8',39.732816395374157991,0.0);
INSERT INTO instance_points VALUES(1,'camera',8,'c9',39.932198950073292564,0.0);
INSERT INTO instance_points VALUES(1,'camera',9,'c10',43.648176254188399527,0.0);
INSERT INTO instance_points VALUES(1,'camera',10,'c11',48.209730272353944259,0.0);
INSERT INTO instance_points VALUES(1,'camera',11,'c12',61.969445992817284718,0.0);
INSERT INTO instance_points VALUES(1,'camera',12,'c13',64.251181682763174761,0.0);
INSERT INTO instance_points VALUES(1,'camera',13,'c14',65.296953053500786266,0.0);
INSERT INTO instance_points VALUES(1,'camera',14,'c15',66.162280593381566974,0.0);
INSERT INTO instance_points VALUES(1,'camera',15,'c16',68.38171150621975869,0.0);
INSERT INTO instance_points VALUES(1,'camera',16,'c17',75.291219784442375839,0.0);
INSERT INTO instance_points VALUES(1,'camera',17,'c18',77.341719105902043906,0.0);
INSERT INTO instance_points VALUES(1,'camera',18,'c19',79.245994562761083558,0.0);
INSERT INTO instance_points VALUES(1,'camera',19,'c20',94.129960488035862905,0.0);
INSERT INTO instance_points VALUES(1,'camera',20,'c21',96.318124254523681312,0.0);
INSERT INTO instance_points VALUES(1,'camera',21,'c22',99.166230790814907433,0.0);
INSERT INTO instance_points VALUES(1,'target',0,'t1',100.17504974520467442,74.600860447351593053);
INSERT INTO instance_points VALUES(1,'target',1,'t2',142.86117741321945118,51.574444101149460096);
INSERT INTO instance_points VALUES(1,'target',2,'t3',133.53371312576950913,272.61510664580060848);
INSERT INTO instance_points VALUES(1,'target',3,'t4',93.647788040640250525,280.2422387363276357);
INSERT INTO instance_points VALUES(1,'target',4,'t5',74.086129637909436951,214.20037320009578253);
INSERT INTO instance_points VALUES(1,'target',5,'t6',11.138373173251084225,132.78431444734349043);
INSERT INTO instance_points VALUES(1,'target',6,'t7',13.753672523195771048,181.09262533144899975);
INSERT INTO instance_points VALUES(1,'target',7,'t8',99.135282614962790146,227.43528225351448668);
INSERT INTO instance_points VALUES(1,'target',8,'t9',-17.858191022420733418,259.5833799944518887);
INSERT INTO instance_points VALUES(1,'target',9,'t10',139.42684107143421101,167.81058619518572072);
INSERT INTO instance_points VALUES(1,'target',10,'t11',36.798341206450260187,120.42418995189993325);
INSERT INTO instance_points VALUES(2,'camera',0,'c1',50.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',1,'c2',35.35533905932737042,35.355339059327377526);
INSERT INTO instance_points VALUES(2,'camera',2,'c3',0.0,50.0);
INSERT INTO instance_points VALUES(2,'camera',3,'c4',-35.355339059327377526,35.35533905932737042);
INSERT INTO instance_points VALUES(2,'camera',4,'c5',-50.0,0.0);
INSERT INTO instance_points VALUES(2,'camera',5,'c6',-35.35533905932737042,-35.355339059327377526);
INSERT INTO instance_points VALUES(2,'camera',6,'c7',0.0,-50.0);
INSERT INTO instance_points VALUES(2,'camera',7,'c8',35.355339059327377526,-35.35533905932737042);
INSERT INTO instance_points VALUES(2,'target',0,'t1',-8.1087467320536319448,3.0543232112821709911);
INSERT INTO instance_points VALUES(2,'target',1,'t2',22.704854988247717528,-14.813056246931632031);
INSERT INTO instance_points VALUES(2,'target',2,'t3',-11.206562479062327497,-6.1748090483304993725);
INSERT INTO instance_points VALUES(2,'target',3,'t4',15.227398944984983586,4.5667864729477907204);
INSERT INTO instance_points VALUES(3,'camera',0,'c1',29.729110282427601674,0.0);
INSERT INTO instance_points VALUES(3,'camera',1,'c2',59.716958205497896019,0.0);
INSERT INTO instance_points VALUES(3,'camera',2,'c3',84.087610365225543777,0.0);
INSERT INTO instance_points VALUES(3,'camera',3,'c4',89.820241949596521637,0.0);
INSERT INTO instance_points VALUES(3,'camera',4,'c5',89.838141443389545768,0.0);
INSERT INTO instance_points VALUES(3,'camera',5,'c6',98.007838769165502414,0.0);
INSERT INTO instance_points VALUES(3,'target',0,'t1',75.662404477015343219,33.068607680930035997);
INSERT INTO instance_points VALUES(3,'target',1,'t2',119.00932371772996987,1466.1915343410576042);
INSERT INTO instance_points VALUES(3,'target',2,'t3',10.150711434257630117,3610.9441050410318893);
INSERT INTO instance_points VALUES(4,'camera',0,'c1',19.565262042962711319,0.0);
INSERT INTO instance_points VALUES(4,'camera',1,'c2',49.999591638256724477,0.0);
INSERT INTO instance_points VALUES(4,'camera',2,'c3',50.001525700593710153,0.0);
INSERT INTO instance_points VALUES(4,'camera',3,'c4',50.353889653155434304,0.0);
INSERT INTO instance_points VALUES(4,'target',0,'t1',53.805466164772553839,80.424695157868512753);
INSERT INTO instance_points VALUES(4,'target',1,'t2',60.776602425527769925,87.815197924325360647);
INSERT INTO instance_points VALUES(5,'camera',0,'c1',37.269819073261430731,0.0);
INSERT INTO instance_points VALUES(5,'camera',1,'c2',38.808967849763895685,0.0);
INSERT INTO instance_points VALUES(5,'camera',2,'c3',45.848266662964853425,0.0);
INSERT INTO instance_points VALUES(5,'camera',3,'c4',81.707987381015442455,0.0);
INSERT INTO instance_points VALUES(5,'target',0,'t1',45.23096820302758658,113.24275400203994479);
INSERT INTO instance_points VALUES(5,'target',1,'t2',75.248527759753969235,80.778994480582412048);
INSERT INTO instance_points VALUES(6,'camera',0,'c1',2.6832094145024187881,0.0);
INSERT INTO instance_points VALUES(6,'camera',1,'c2',33.589381429708375036,0.0);
INSERT INTO instance_points VALUES(6,'target',0,'t1',5.0,90.0);
INSERT INTO instance_points VALUES(7,'camera',0,'c1',2.6832094145024187881,0.0);
INSERT INTO instance_points VALUES(7,'camera',1,'c2',33.589381429708375036,0.0);
INSERT INTO instance_points VALUES(7,'target',0,'t1',9.0,80.0);
INSERT INTO instance_points VALUES(8,'camera',0,'c1',7.3600019140850232446,0.0);
INSERT INTO instance_points VALUES(8,'camera',1,'c2',8.9798447381499340025,0.0);
INSERT INTO instance_points VALUES(8,'camera',2,'c3',15.446669876739726134,0.0);
INSERT INTO instance_points VALUES(8,'camera',3,'c4',24.684405714087553462,0.0);
INSERT INTO instance_points VALUES(8,'camera',4,'c5',30.658250168542977576,0.0);
INSERT INTO instance_points VALUES(8,'camera',5,'c6',35.795377800606530626,0.0);
INSERT INTO instance_points VALUES(8,'camera',6,'c7',39.355103990084529641,0.0);
INSERT INTO instance_points VALUES(8,'camera',7,'c8',39.956685037670567339,0.0);
INSERT INTO instance_points VALUES(8,'camera',8,'c9',47.026261669492740225,0.0);
INSERT INTO instance_points VALUES(8,'camera',9,'c10',49.356981800989039753,0.0);
INSERT INTO instance_points VALUES(8,'camera',10,'c11',55.691147214973938162,0.0);
INSERT INTO instance_points VALUES(8,'camera',11,'c12',58.892637499637245923,0.0);
INSERT INTO instance_points VALUES(8,'camera',12,'c13',64.649561733978316625,0.0);
INSERT INTO instance_points VALUES(8,'camera',13,'c14',68.956484861190517677,0.0);
INSERT INTO instance_points VALUES(8,'camera',14,'c15',69.839510726372139972,0.0);
INSERT INTO instance_points VALUES(8,'camera',15,'c16',76.987701904198985402,0.0);
INSERT INTO instance_points VALUES(8,'camera',16,'c17',78.099550686198853099,0.0);
INSERT INTO instance_points VALUES(8,'camera',17,'c18',81.359929466452243218,0.0);
INSERT INTO instance_points VALUES(8,'camera',18,'c19',84.487553933696219136,0.0);
INSERT INTO instance_points VALUES(8,'camera',19,'c20',91.064820352361650181,0.0);
INSERT INTO instance_points VALUES(8,'camera',20,'c21',93.604643073927860539,0.0);
INSERT INTO instance_points VALUES(8,'camera',21,'c22',97.326413310001669287,0.0);
INSERT INTO instance_points VALUES(8,'target',0,'t1',64.401082493744766566,141.68964490206835193);
INSERT INTO instance_points VALUES(8,'target',1,'t2',86.319372449228978895,74.16071085376924543);
INSERT INTO instance_points VALUES(8,'target',2,'t3',115.24060172056908868,222.20720004147406711);
INSERT INTO instance_points VALUES(8,'target',3,'t4',99.024316971699946066,155.41751727296559692);
INSERT INTO instance_points VALUES(8,'target',4,'t5',-1.6679871419159066903,194.71042849202780189);
INSERT INTO instance_points VALUES(8,'target',5,'t6',118.29205797466943295,171.30113632184492188);
INSERT INTO instance_points VALUES(8,'target',6,'t7',70.124400335876714506,132.95148427427619708);
INSERT INTO instance_points VALUES(8,'target',7,'t8',57.728051745079710598,51.48880735961570565);
INSERT INTO instance_points VALUES(8,'target',8,'t9',142.18383768307896275,250.62396961900549286);
INSERT INTO instance_points VALUES(8,'target',9,'t10',95.188467976903169184,147.64830593668258984);
INSERT INTO instance_points VALUES(8,'target',10,'t11',-35.704037658029967872,126.25701374559638168);
INSERT INTO instance_points VALUES(9,'camera',0,'c1',-7000.0,0.0);
INSERT INTO instance_points VALUES(9,'camera',1,'c2',-10.0,0.0);
INSERT INTO instance_points VALUES(9,'camera',2,'c3',0.0,0.0);
INSERT INTO instance_points VALUES(9,'camera',3,'c4',7000.0,0.0);
INSERT INTO instance_points VALUES(9,'target',0,'t1',0.0,2000.0);
INSERT INTO instance_points VALUES(9,'target',1,'t2',0.0,0.0080000000000000001665);
INSERT INTO instance_points VALUES(10,'camera',0,'c1',73.922553627578452052,12.340367708163601179);
INSERT INTO instance_points VALUES(10,'camera',1,'c2',9.639797453542630734,91.465635729351191683);
INSERT INTO instance_points VALUES(10,'camera',2,'c3',58.136932734833671075,67.008720910897295653);
INSERT INTO instance_points VALUES(10,'camera',3,'c4',75.77846803479604887,86.285313096626595095);
INSERT INTO instance_points VALUES(10,'camera',4,'c5',74.658119263062133084,90.860109372614800806);
INSERT INTO instance_points VALUES(10,'camera',5,'c6',77.204089949783167414,28.536066843716834996);
INSERT INTO instance_points VALUES(10,'camera',6,'c7',51.303302247271140856,41.883183923227974786);
INSERT INTO instance_points VALUES(10,'camera',7,'c8',48.890820072910535997,17.661509334279411831);
INSERT INTO instance_points VALUES(10,'camera',8,'c9',91.229497186844426435,98.114014011151922996);
INSERT INTO instance_points VALUES(10,'camera',9,'c10',24.599147008143773974,9.0468044603114190493);
INSERT INTO instance_points VALUES(10,'camera',10,'c11',31.815687296152749042,39.77339911987994725);
INSERT INTO instance_points VALUES(10,'camera',11,'c12',63.099046627833722312,28.468093130222470676);
INSERT INTO instance_points VALUES(10,'camera',12,'c13',52.679091284042158351,78.173714482751776701);
INSERT INTO instance_points VALUES(10,'camera',13,'c14',13.054141702838673921,77.434547747156230457);
INSERT INTO instance_points VALUES(10,'camera',14,'c15',57.940813983363980812,68.825658472680700584);
INSERT INTO instance_points VALUES(10,'target',0,'t1',56.121665430179390908,26.894252126232544241);
INSERT INTO instance_points VALUES(10,'target',1,'t2',63.549195882812711034,56.58962421737264492);
INSERT INTO instance_points VALUES(10,'target',2,'t3',68.177796853237126128,26.672711503062373594);
INSERT INTO instance_points VALUES(10,'target',3,'t4',34.227650098630533648,36.185148468099299634);
INSERT INTO instance_points VALUES(10,'target',4,'t5',69.349092838025171658,26.958908909817822063);
INSERT INTO instance_points VALUES(10,'target',5,'t6',49.430395851662908058,37.47436520323954312);
INSERT INTO instance_points VALUES(10,'target',6,'t7',51.673502937830477323,87.934662381476272228);
INSERT INTO instance_points VALUES(10,'target',7,'t8',40.180988409351215294,18.67335475771474762);
INSERT INTO instance_points VALUES(10,'target',8,'t9',19.725969418495793661,49.18301609570701771);
INSERT INTO instance_points VALUES(10,'target',9,'t10',77.536388878467874972,92.335189920579097133);
INSERT INTO instance_points VALUES(10,'target',10,'t11',71.288679302614880841,80.875585687764726117);
INSERT INTO instance_points VALUES(10,'target',11,'t12',33.193366724915463806,29.305678583590704989);
INSERT INTO instance_points VALUES(11,'camera',0,'c1',50.0,0.0);
INSERT INTO instance_points VALUES(11,'camera',1,'c2',38.302222155948904003,32.139380484326963483);
INSERT INTO instance_points VALUES(11,'camera',2,'c3',8.6824088833465182801,49.240387650610401236);
INSERT INTO instance_points VALUES(11,'camera',3,'c4',-24.999999999999996448,43.301270189221938268);
INSERT INTO instance_points VALUES(11,'camera',4,'c5',-46.984631039295422284,17.101007166283434202);
INSERT INTO instance_points VALUES(11,'camera',5,'c6',-46.984631039295422284,-17.101007166283434202);
INSERT INTO instance_points VALUES(11,'camera',6,'c7',-24.999999999999996448,-43.301270189221938268);
INSERT INTO instance_points VALUES(11,'camera',7,'c8',8.6824088833465182801,-49.240387650610401236);
INSERT INTO instance_points VALUES(11,'camera',8,'c9',38.302222155948904003,-32.139380484326963483);
INSERT INTO instance_points VALUES(11,'target',0,'t1',41.364755753798604586,-8.9090861330612920454);
INSERT INTO instance_points VALUES(11,'target',1,'t2',40.395321136424101383,-16.6998765953087549);
INSERT INTO instance_points VALUES(11,'target',2,'t3',12.521405653406262103,8.5193137546931723136);
INSERT INTO instance_points VALUES(11,'target',3,'t4',-17.470186343333118372,19.258457475739600539);
INSERT INTO instance_points VALUES(11,'target',4,'t5',14.94993359489509288,-10.438868097072813156);
INSERT INTO instance_points VALUES(11,'target',5,'t6',28.722379395354153074,22.938676481105954251);
INSERT INTO instance_points VALUES(12,'camera',0,'c1',86.749404672537053784,88.124087601093279431);
INSERT INTO instance_points VALUES(12,'camera',1,'c2',16.929225370865587762,38.326194128346024569);
INSERT INTO instance_points VALUES(12,'camera',2,'c3',81.056265842633933972,47.63145803095601849);
INSERT INTO instance_points VALUES(12,'camera',3,'c4',91.440154138897398183,22.460607083658089776);
INSERT INTO instance_points VALUES(12,'camera',4,'c5',4.8688632612076121475,72.591061305210530462);
INSERT INTO instance_points VALUES(12,'camera',5,'c6',83.304363797233463625,16.527797974722723495);
INSERT INTO instance_points VALUES(12,'camera',6,'c7',24.928063080200825395,23.564197066371718846);
INSERT INTO instance_points VALUES(12,'camera',7,'c8',98.228382712010656515,52.012838916779735145);
INSERT INTO instance_points VALUES(12,'camera',8,'c9',36.779120034636683556,9.55662052725003619);
INSERT INTO instance_points VALUES(12,'camera',9,'c10',39.869002360544584461,84.284225327987570604);
INSERT INTO instance_points VALUES(12,'camera',10,'c11',62.512537533534505485,53.071641449179729477);
INSERT INTO instance_points VALUES(12,'camera',11,'c12',21.997880991946594519,14.551196305868296931);
INSERT INTO instance_points VALUES(12,'camera',12,'c13',70.842036018855338852,9.104356194447182915);
INSERT INTO instance_points VALUES(12,'camera',13,'c14',86.293382345817164491,13.671584199674867932);
INSERT INTO instance_points VALUES(12,'camera',14,'c15',74.040777541904105873,71.249723646181678305);
INSERT INTO instance_points VALUES(12,'camera',15,'c16',73.876498606253406366,96.486516694105645798);
INSERT INTO instance_points VALUES(12,'target',0,'t1',30.486233314840809783,66.983136090612561018);
INSERT INTO instance_points VALUES(12,'target',1,'t2',48.84539611036173312,58.852335389709935498);
INSERT INTO instance_points VALUES(12,'target',2,'t3',57.986785796064104657,56.287207985410113051);
INSERT INTO instance_points VALUES(12,'target',3,'t4',62.071711564598381015,48.989637693428591093);
INSERT INTO instance_points VALUES(12,'target',4,'t5',82.43030718167925386,50.369670369736816439);
INSERT INTO instance_points VALUES(12,'target',5,'t6',57.098262382719688901,75.043052046107291629);
INSERT INTO instance_points VALUES(12,'target',6,'t7',9.5602671654643280874,71.788197157329591393);
INSERT INTO instance_points VALUES(12,'target',7,'t8',73.898126029848825169,73.88251465906259341);
INSERT INTO instance_points VALUES(12,'target',8,'t9',95.542286009383786907,55.825481281568372082);
INSERT INTO instance_points VALUES(12,'target',9,'t10',53.211342296990622457,81.667166108852896396);
INSERT INTO instance_points VALUES(12,'target',10,'t11',75.720943763423989025,38.15191130650827489);
INSERT INTO instance_points VALUES(12,'target',11,'t12',30.05535507386140992,12.879326863948023174);
INSERT INTO instance_points VALUES(12,'target',12,'t13',86.045631036582122417,39.174788443248004909);
INSERT INTO instance_points VALUES(12,'target',13,'t14',54.728702078246854513,43.10386898733575123);
INSERT INTO instance_points VALUES(13,'camera',0,'a1',0.0,0.0);
INSERT INTO instance_points VALUES(13,'camera',1,'a2',0.0,0.0);
INSERT INTO instance_points VALUES(13,'camera',2,'a3',0.0,0.0);
INSERT INTO instance_points VALUES(13,'camera',3,'b1',0.0,0.0);
INSERT INTO instance_points VALUES(13,'camera',4,'b2',0.0,0.0);
INSERT INTO instance_points VALUES(13,'camera',5,'b3',0.0,0.0);
INSERT INTO instance_points VALUES(13,'target',0,'t1',0.0,0.0);
INSERT INTO instance_points VALUES(13,'target',1,'t2',0.0,0.0);
INSERT INTO instance_points VALUES(13,'target',2,'t3',0.0,0.0);
INSERT INTO instance_points VALUES(14,'camera',0,'a',0.0,0.0);
INSERT INTO instance_points VALUES(14,'camera',1,'b',0.0,0.0);
INSERT INTO instance_points VALUES(14,'camera',2,'c',0.0,0.0);
INSERT INTO instance_points VALUES(14,'camera',3,'d',0.0,0.0);
INSERT INTO instance_points VALUES(14,'target',0,'p',0.0,0.0);
INSERT INTO instance_points VALUES(14,'target',1,'q',0.0,0.0);
CREATE TABLE planted_pairs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (instance, target)
) STRICT, WITHOUT ROWID;
INSERT INTO planted_pairs VALUES(3,0,2,4,5.7505310781640011086);
INSERT INTO planted_pairs VALUES(3,1,1,5,38.290880563667606395);
INSERT INTO planted_pairs VALUES(3,2,0,3,60.091131667168923512);
CREATE TABLE solvers (
    id        INTEGER PRIMARY KEY,
    objective TEXT NOT NULL,
    maximise  INTEGER NOT NULL,
    algorithm TEXT NOT NULL,
    revision  INTEGER NOT NULL,
    settings  TEXT NOT NULL,  -- JSON
    epsilon   REAL,
    tag       TEXT NOT NULL,  -- a short hash of algorithm, revision and settings
    folder    TEXT,           -- where a command was first started; no part of its identity
    negligible REAL NOT NULL DEFAULT 0  -- of the objective: a difference in cost that counts as none
) STRICT;
INSERT INTO solvers VALUES(1,'sum-ratios',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(2,'sum-deviation',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,1.0000000000000000622e-09);
INSERT INTO solvers VALUES(3,'sum-deviation',0,'certified',3,'{}',0.5,'aec009',NULL,1.0000000000000000622e-09);
INSERT INTO solvers VALUES(4,'sum-deviation',0,'quarter',1,'{}',NULL,'809105',NULL,1.0000000000000000622e-09);
INSERT INTO solvers VALUES(5,'max-inverse-sine',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(6,'max-inverse-sine',0,'certified',3,'{}',0.5,'aec009',NULL,0.0);
INSERT INTO solvers VALUES(7,'max-inverse-sine',0,'quarter',1,'{}',NULL,'809105',NULL,0.0);
INSERT INTO solvers VALUES(8,'sum-uncertainty',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(9,'sum-uncertainty',0,'certified',3,'{}',0.5,'aec009',NULL,0.0);
INSERT INTO solvers VALUES(10,'sum-uncertainty',0,'quarter',1,'{}',NULL,'809105',NULL,0.0);
INSERT INTO solvers VALUES(11,'sum-angles',1,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(12,'sum-angles',1,'qptas',2,'{"scaling":"theorem","max_n":11}',0.5,'a7cd44',NULL,0.0);
INSERT INTO solvers VALUES(13,'sum-angles',1,'qptas-guided',3,'{"scaling":"theorem"}',0.5,'b41c51',NULL,0.0);
INSERT INTO solvers VALUES(14,'sum-angles',1,'shift',1,'{}',NULL,'4e84d8',NULL,0.0);
INSERT INTO solvers VALUES(15,'sum-angles',1,'certified',2,'{}',0.5,'d9a0f1',NULL,0.0);
INSERT INTO solvers VALUES(16,'sum-angles',1,'local-search',3,'{"neighbourhood":2}',NULL,'5fb130',NULL,0.0);
INSERT INTO solvers VALUES(17,'sum-angles',1,'blocks',1,'{"blocks":3}',NULL,'5d171d',NULL,0.0);
INSERT INTO solvers VALUES(18,'sum-ratios',0,'qptas',2,'{"scaling":"theorem","max_n":8}',0.5,'97b0d0',NULL,0.0);
INSERT INTO solvers VALUES(19,'sum-ratios',0,'qptas-guided',3,'{"scaling":"theorem"}',0.5,'b41c51',NULL,0.0);
INSERT INTO solvers VALUES(20,'sum-ratios',0,'shift',1,'{}',NULL,'4e84d8',NULL,0.0);
INSERT INTO solvers VALUES(21,'sum-ratios',0,'certified',2,'{}',0.5,'d9a0f1',NULL,0.0);
INSERT INTO solvers VALUES(22,'sum-ratios',0,'local-search',3,'{"neighbourhood":2}',NULL,'5fb130',NULL,0.0);
INSERT INTO solvers VALUES(23,'sum-ratios',0,'blocks',1,'{"blocks":3}',NULL,'5d171d',NULL,0.0);
INSERT INTO solvers VALUES(24,'max-ratio',0,'shift',1,'{}',NULL,'4e84d8',NULL,0.0);
INSERT INTO solvers VALUES(25,'max-ratio',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(26,'sum-error(untracked=2)',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(27,'sum-error(untracked=2)',0,'greedy',1,'{}',NULL,'63eecc',NULL,0.0);
INSERT INTO solvers VALUES(28,'most-tracked(threshold=0.6)',1,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(29,'most-tracked(threshold=0.6)',1,'greedy',1,'{}',NULL,'63eecc',NULL,0.0);
INSERT INTO solvers VALUES(30,'sum-cost',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(31,'sum-cost',0,'greedy',1,'{}',NULL,'63eecc',NULL,0.0);
INSERT INTO solvers VALUES(32,'max-cost',0,'exact',1,'{"instructions":"auto"}',NULL,'b751eb',NULL,0.0);
INSERT INTO solvers VALUES(33,'max-cost',0,'greedy',1,'{}',NULL,'63eecc',NULL,0.0);
CREATE TABLE labels (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    solver     INTEGER NOT NULL REFERENCES solvers,
    name       TEXT NOT NULL,
    planned    INTEGER NOT NULL DEFAULT 0,  -- 1 if the experiment's plan has it
    UNIQUE (experiment, solver, name)
) STRICT;
INSERT INTO labels VALUES(1,1,1,'exact',1);
INSERT INTO labels VALUES(2,2,2,'exact',1);
INSERT INTO labels VALUES(3,2,3,'certified',1);
INSERT INTO labels VALUES(4,2,4,'quarter',1);
INSERT INTO labels VALUES(5,2,5,'exact',1);
INSERT INTO labels VALUES(6,2,6,'certified',1);
INSERT INTO labels VALUES(7,2,7,'quarter',1);
INSERT INTO labels VALUES(8,2,8,'exact',1);
INSERT INTO labels VALUES(9,2,9,'certified',1);
INSERT INTO labels VALUES(10,2,10,'quarter',1);
INSERT INTO labels VALUES(11,3,11,'exact',1);
INSERT INTO labels VALUES(12,3,12,'qptas',1);
INSERT INTO labels VALUES(13,3,13,'qptas-guided',1);
INSERT INTO labels VALUES(14,3,14,'shift',1);
INSERT INTO labels VALUES(15,3,15,'certified',1);
INSERT INTO labels VALUES(16,3,16,'local-search',1);
INSERT INTO labels VALUES(17,3,17,'blocks',1);
INSERT INTO labels VALUES(18,3,1,'exact',1);
INSERT INTO labels VALUES(19,3,18,'qptas',1);
INSERT INTO labels VALUES(20,3,19,'qptas-guided',1);
INSERT INTO labels VALUES(21,3,20,'shift',1);
INSERT INTO labels VALUES(22,3,21,'certified',1);
INSERT INTO labels VALUES(23,3,22,'local-search',1);
INSERT INTO labels VALUES(24,3,23,'blocks',1);
INSERT INTO labels VALUES(25,4,24,'shift',1);
INSERT INTO labels VALUES(26,5,25,'exact',1);
INSERT INTO labels VALUES(27,6,1,'exact',1);
INSERT INTO labels VALUES(28,6,20,'shift',1);
INSERT INTO labels VALUES(29,7,26,'exact',1);
INSERT INTO labels VALUES(30,7,27,'greedy',1);
INSERT INTO labels VALUES(31,7,28,'exact',1);
INSERT INTO labels VALUES(32,7,29,'greedy',1);
INSERT INTO labels VALUES(33,8,30,'exact',1);
INSERT INTO labels VALUES(34,8,31,'greedy',1);
INSERT INTO labels VALUES(35,8,32,'exact',1);
INSERT INTO labels VALUES(36,8,33,'greedy',1);
CREATE TABLE environments (
    id           INTEGER PRIMARY KEY,
    host         TEXT NOT NULL,
    machine      TEXT NOT NULL,
    version      TEXT NOT NULL,
    build        TEXT NOT NULL,
    time_limit   REAL NOT NULL,
    memory_limit INTEGER,  -- bytes
    workers      INTEGER,  -- runs at a time; NULL in format 1, like cores
    cores        INTEGER   -- that foadb could use
) STRICT;
INSERT INTO environments VALUES(1,'host','a machine','1.1.0','a build',60.0,NULL,2,2);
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
    certificate            TEXT,  -- prices, pooling, floor, exhaustion, tree or cover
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
    guide_cost             REAL,  -- what a guided solver started from, which its promise rests on
    reported               TEXT,  -- JSON: the lines "# name: number" of an outside program
    UNIQUE (instance, solver, trial, dissent)
) STRICT;
INSERT INTO runs VALUES(1,1,1,1,0,'optimal',NULL,38.237856219031257864,38.237856203850839165,'cover',38.237856203850839165,0.0,NULL,NULL,NULL,0.0012795749998986138962,0.0012823610000000009584,8040448,1,1798160723.6228249073,NULL,NULL);
INSERT INTO runs VALUES(2,2,2,1,0,'optimal',NULL,0.40288042855771871719,0.40288042839668741779,'tree',0.40288042839668741779,0.0,NULL,NULL,NULL,0.0025068329996429383754,0.0024979159999999993313,8101888,1,1798160723.6699779033,NULL,NULL);
INSERT INTO runs VALUES(3,2,4,1,0,'not_applicable','quarter needs one of the inverse-sine objectives',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,2.3140000848798081278e-06,3.7850999999998469203e-05,8093696,1,1798160723.6701946258,NULL,NULL);
INSERT INTO runs VALUES(4,2,3,1,0,'ok',NULL,0.40288042855771871719,0.26867651120885521764,'tree',0.26867651120885521764,0.5,NULL,NULL,NULL,0.0031901819993436220102,0.0030466529999999998612,8220672,1,1798160723.6721901893,NULL,NULL);
INSERT INTO runs VALUES(5,2,7,1,0,'ok',NULL,1.0129816828558655394,NULL,NULL,NULL,0.41421356237309514547,NULL,NULL,1,6.3519992181682027876e-06,8.0449999999999272093e-06,8204288,1,1798160723.6723070144,NULL,NULL);
INSERT INTO runs VALUES(6,2,8,1,0,'optimal',NULL,6552.3744239740144622,6552.3744239733405264,'prices',6552.3744239733405264,0.0,NULL,NULL,NULL,0.00073341200004506390541,0.00073672799999999899478,8220672,1,1798160723.6738750934,NULL,NULL);
INSERT INTO runs VALUES(7,2,9,1,0,'ok',NULL,7818.7851719335403686,5302.0946472922760223,'floor',5302.0946472922760223,0.5,NULL,NULL,NULL,5.5800001064199022948e-06,7.1829999999991483994e-06,8220672,1,1798160723.6739432812,NULL,NULL);
INSERT INTO runs VALUES(8,2,10,1,0,'not_applicable','quarter needs one of the inverse-sine objectives',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.1720003385562449693e-06,2.8049999999998215249e-06,8220672,1,1798160723.6739819049,NULL,NULL);
INSERT INTO runs VALUES(9,2,5,1,0,'optimal',NULL,1.0129816828558655394,1.0129816828557640651,'tree',1.0129816828557640651,0.0,NULL,NULL,NULL,0.0021802810006192885339,0.0021835180000000006111,8114176,1,1798160723.6750257015,NULL,NULL);
INSERT INTO runs VALUES(10,2,6,1,0,'ok',NULL,1.0895151293183704677,0.9999999999998999689,'floor',0.9999999999998999689,0.5,NULL,NULL,NULL,2.914999640779569745e-06,4.1570000000011597673e-06,8114176,1,1798160723.6750266552,NULL,NULL);
INSERT INTO runs VALUES(11,3,11,1,0,'optimal',NULL,1.5631834587427531069,1.563183458742758658,'prices',1.563183458742758658,0.0,NULL,NULL,NULL,2.1940004444331862032e-06,4.1169999999996625961e-06,6414336,1,1798160723.7204859256,NULL,NULL);
INSERT INTO runs VALUES(12,3,12,1,0,'ok',NULL,1.5631834587427531069,NULL,NULL,NULL,0.5,195,611578.55979085748547,3,1.4477999684459064155e-05,1.6350000000000045052e-05,6311936,1,1798160723.7204940319,NULL,NULL);
INSERT INTO runs VALUES(13,3,15,1,0,'optimal',NULL,1.5631834587427531069,1.563183458742758658,'prices',1.563183458742758658,0.5,NULL,NULL,NULL,1.8139999156119301915e-06,3.6070000000000893014e-06,6381568,1,1798160723.7206320762,NULL,NULL);
INSERT INTO runs VALUES(14,3,13,1,0,'ok',NULL,1.5631834587427531069,1.563183458742758658,'prices',1.563183458742758658,0.5,NULL,NULL,1,9.0869998530251905322e-06,1.107000000000017692e-05,6483968,1,1798160723.7207067012,1.5631834587427531069,NULL);
INSERT INTO runs VALUES(15,3,16,1,0,'ok',NULL,1.5631834587427531069,NULL,NULL,NULL,0.5,NULL,NULL,NULL,4.3980007831123657524e-06,6.1119999999999577444e-06,6381568,1,1798160723.7207112312,NULL,NULL);
INSERT INTO runs VALUES(16,3,14,1,0,'ok',NULL,1.375722263884791463,NULL,NULL,NULL,0.5,NULL,NULL,1,1.4429997463594190776e-06,2.9359999999993904862e-06,6483968,1,1798160723.7207376956,NULL,NULL);
INSERT INTO runs VALUES(17,3,17,1,0,'ok',NULL,1.5631834587427531069,NULL,NULL,NULL,NULL,6,NULL,6,5.519999831449240446e-06,7.3640000000001551438e-06,6385664,1,1798160723.7208456993,NULL,NULL);
INSERT INTO runs VALUES(18,3,1,1,0,'optimal',NULL,104.1325433090005248,104.13254330900029742,'exhaustion',104.13254330900029742,0.0,NULL,NULL,NULL,8.619999789516441524e-07,2.5140000000003354108e-06,6385664,1,1798160723.7210152148,NULL,NULL);
INSERT INTO runs VALUES(19,3,20,1,0,'ok',NULL,111.14313663842888502,NULL,NULL,NULL,1.0,NULL,NULL,1,7.0100031734909862279e-07,2.3050000000001888422e-06,6385664,1,1798160723.7210159301,NULL,NULL);
INSERT INTO runs VALUES(20,3,21,1,0,'ok',NULL,111.14313663842888502,104.13254330900016952,'pooling',104.13254330900016952,0.5,NULL,NULL,NULL,1.0619996828609146177e-06,2.5649999999995121147e-06,6385664,1,1798160723.7210161685,NULL,NULL);
INSERT INTO runs VALUES(21,3,18,1,0,'ok',NULL,104.1325433090005248,NULL,NULL,NULL,0.5,369,39449.481176818298991,38,0.00011395300043659517541,0.00011691900000000005066,6512640,1,1798160723.7212841511,NULL,NULL);
INSERT INTO runs VALUES(22,3,19,1,0,'ok',NULL,104.1325433090005248,104.13254330900029742,'exhaustion',104.13254330900029742,0.5,NULL,NULL,1,6.4020005083875730633e-06,8.1650000000000819144e-06,6512640,1,1798160723.7212848663,104.1325433090005248,NULL);
INSERT INTO runs VALUES(23,3,22,1,0,'ok',NULL,104.1325433090005248,NULL,NULL,NULL,1.0,NULL,NULL,NULL,2.3040001906338147819e-06,3.8979999999995754156e-06,6512640,1,1798160723.7212853432,NULL,NULL);
INSERT INTO runs VALUES(24,3,23,1,0,'ok',NULL,104.1325433090005248,NULL,NULL,NULL,NULL,6,NULL,6,2.3439997676177881658e-06,3.9269999999999236073e-06,6512640,1,1798160723.7212855815,NULL,NULL);
INSERT INTO runs VALUES(25,4,11,1,0,'optimal',NULL,0.35963045673699056692,0.35963045673699184368,'prices',0.35963045673699184368,0.0,NULL,NULL,NULL,1.282000084756873548e-06,2.8249999999997027488e-06,6389760,1,1798160723.7212996482,NULL,NULL);
INSERT INTO runs VALUES(26,4,12,1,0,'ok',NULL,0.35963045673699056692,NULL,NULL,NULL,0.5,14,423959.45027628820387,2,5.4800002544652670621e-06,7.0540000000002614499e-06,6389760,1,1798160723.721300125,NULL,NULL);
INSERT INTO runs VALUES(27,4,13,1,0,'ok',NULL,0.35963045673699056692,0.35963045673699184368,'prices',0.35963045673699184368,0.5,NULL,NULL,1,5.8910000007017515599e-06,7.6849999999994630939e-06,6389760,1,1798160723.7213008403,0.35963045673699056692,NULL);
INSERT INTO runs VALUES(28,4,14,1,0,'ok',NULL,0.35921301370292568755,NULL,NULL,NULL,0.5,NULL,NULL,1,1.1820002328022383153e-06,2.8450000000004513345e-06,6389760,1,1798160723.7213015556,NULL,NULL);
INSERT INTO runs VALUES(29,4,15,1,0,'optimal',NULL,0.35963045673699056692,0.35963045673699184368,'prices',0.35963045673699184368,0.5,NULL,NULL,NULL,1.1020001693395897746e-06,2.6640000000003119517e-06,6389760,1,1798160723.7213020324,NULL,NULL);
INSERT INTO runs VALUES(30,4,16,1,0,'ok',NULL,0.35963045673699056692,NULL,NULL,NULL,0.5,NULL,NULL,NULL,2.5150002329610288143e-06,4.1370000000004111817e-06,6389760,1,1798160723.7213025092,NULL,NULL);
INSERT INTO runs VALUES(31,4,17,1,0,'ok',NULL,0.35963045673699056692,NULL,NULL,NULL,NULL,2,NULL,2,1.6630001482553780078e-06,3.2859999999999139896e-06,6389760,1,1798160723.721302986,NULL,NULL);
INSERT INTO runs VALUES(32,4,1,1,0,'optimal',NULL,229.88252281877609561,229.8825228187756977,'exhaustion',229.8825228187756977,0.0,NULL,NULL,NULL,6.0099955589976161718e-07,2.1549999999993449395e-06,6389760,1,1798160723.7213032245,NULL,NULL);
INSERT INTO runs VALUES(33,4,18,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,0.5,49,21758.535395190592681,20,6.4971000028890557587e-05,6.7455999999999592675e-05,6516736,1,1798160723.7215673923,NULL,NULL);
INSERT INTO runs VALUES(34,4,19,1,0,'ok',NULL,229.88252281877609561,229.8825228187756977,'exhaustion',229.8825228187756977,0.5,NULL,NULL,1,4.879000698565505445e-06,6.5020000000002436957e-06,6516736,1,1798160723.7215712071,229.88252281877609561,NULL);
INSERT INTO runs VALUES(35,4,20,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,1.0,NULL,NULL,1,6.1199989431770518422e-07,2.1639999999998119073e-06,6516736,1,1798160723.72159338,NULL,NULL);
INSERT INTO runs VALUES(36,4,21,1,0,'optimal',NULL,229.88252281877609561,229.88252281877464612,'prices',229.88252281877464612,0.5,NULL,NULL,NULL,0.00022295700000540819019,0.0002259829999999999131,7880704,1,1798160723.7224366664,NULL,NULL);
INSERT INTO runs VALUES(37,4,22,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,1.0,NULL,NULL,NULL,1.4530005501001141965e-06,3.0550000000000715472e-06,7856128,1,1798160723.7225317954,NULL,NULL);
INSERT INTO runs VALUES(38,4,23,1,0,'ok',NULL,229.88252281877609561,NULL,NULL,NULL,NULL,2,NULL,2,9.2199934442760422825e-07,2.523999999999408661e-06,7856128,1,1798160723.7225325107,NULL,NULL);
INSERT INTO runs VALUES(39,5,11,1,0,'optimal',NULL,0.58138366576446542932,0.58138366576446742772,'prices',0.58138366576446742772,0.0,NULL,NULL,NULL,1.1419997463235631585e-06,2.5249999999997496669e-06,6496256,1,1798160723.7648155689,NULL,NULL);
INSERT INTO runs VALUES(40,5,13,1,0,'ok',NULL,0.58138366576446542932,0.58138366576446742772,'prices',0.58138366576446742772,0.5,NULL,NULL,1,5.1099996198900043964e-06,6.3820000000000889905e-06,6500352,1,1798160723.764956951,0.58138366576446542932,NULL);
INSERT INTO runs VALUES(41,5,14,1,0,'ok',NULL,0.57920191521821418056,NULL,NULL,NULL,0.5,NULL,NULL,1,8.7099942902568727731e-07,2.0840000000002870117e-06,6500352,1,1798160723.764997959,NULL,NULL);
INSERT INTO runs VALUES(42,5,15,1,0,'optimal',NULL,0.58138366576446542932,0.58138366576446742772,'prices',0.58138366576446742772,0.5,NULL,NULL,NULL,7.3100000008707866072e-07,1.9340000000003104707e-06,6500352,1,1798160723.765029192,NULL,NULL);
INSERT INTO runs VALUES(43,5,16,1,0,'ok',NULL,0.58138366576446542932,NULL,NULL,NULL,0.5,NULL,NULL,NULL,1.9039998733205720782e-06,3.1259999999999968367e-06,6500352,1,1798160723.7650582789,NULL,NULL);
INSERT INTO runs VALUES(44,5,17,1,0,'ok',NULL,0.58138366576446542932,NULL,NULL,NULL,NULL,2,NULL,2,1.1619995348155498504e-06,2.3640000000003588698e-06,6500352,1,1798160723.7650876044,NULL,NULL);
INSERT INTO runs VALUES(45,5,1,1,0,'optimal',NULL,12.056256550007892868,12.056256550007871553,'exhaustion',12.056256550007871553,0.0,NULL,NULL,NULL,4.2099964048247784376e-07,1.5830000000003133231e-06,6500352,1,1798160723.7651450634,NULL,NULL);
INSERT INTO runs VALUES(46,5,18,1,0,'ok',NULL,12.056256550007892868,NULL,NULL,NULL,0.5,52,21758.535395190592681,20,3.9464000110456254333e-05,4.1005999999999681593e-05,6586368,1,1798160723.7653098106,NULL,NULL);
INSERT INTO runs VALUES(47,5,19,1,0,'ok',NULL,12.056256550007892868,12.056256550007871553,'exhaustion',12.056256550007871553,0.5,NULL,NULL,1,3.7370000427472405135e-06,4.9899999999998556621e-06,6586368,1,1798160723.765340805,12.056256550007892868,NULL);
INSERT INTO runs VALUES(48,5,20,1,0,'ok',NULL,12.056256550007892868,NULL,NULL,NULL,1.0,NULL,NULL,1,3.2999923860188573598e-07,1.5720000000000317053e-06,6586368,1,1798160723.7653610706,NULL,NULL);
INSERT INTO runs VALUES(49,5,12,1,0,'ok',NULL,0.58138366576446542932,NULL,NULL,NULL,0.5,29,423959.45027628820387,2,7.7949998740223236382e-06,9.6180000000002999205e-06,6721536,1,1798160723.7658681869,NULL,NULL);
INSERT INTO runs VALUES(50,5,21,1,0,'optimal',NULL,12.056256550007892868,12.056256550007820038,'prices',12.056256550007820038,0.5,NULL,NULL,NULL,0.00020453300021472387015,0.00017567900000000063326,8028160,1,1798160723.7660446167,NULL,NULL);
INSERT INTO runs VALUES(51,5,22,1,0,'ok',NULL,12.056256550007892868,NULL,NULL,NULL,1.0,NULL,NULL,NULL,9.41000507737044245e-07,2.1639999999998119073e-06,8003584,1,1798160723.7660882473,NULL,NULL);
INSERT INTO runs VALUES(52,5,23,1,0,'ok',NULL,12.056256550007892868,NULL,NULL,NULL,NULL,2,NULL,2,6.0099955589976161718e-07,1.7630000000001116999e-06,8003584,1,1798160723.7660889625,NULL,NULL);
INSERT INTO runs VALUES(53,6,24,1,0,'ok',NULL,2.9120397037756617919,NULL,NULL,NULL,1.0,NULL,NULL,1,6.3099923863774165511e-07,2.3239999999997290602e-06,6209536,1,1798160723.8118553161,NULL,NULL);
INSERT INTO runs VALUES(54,7,24,1,0,'ok',NULL,2.588479736689476951,NULL,NULL,NULL,1.0,NULL,NULL,1,6.8200006353436037898e-07,2.4050000000004623235e-06,6033408,1,1798160723.8118622303,NULL,NULL);
INSERT INTO runs VALUES(55,8,25,1,0,'optimal',NULL,3.3549906395976587525,3.3549906395943036585,'tree',3.3549906395943036585,0.0,NULL,NULL,NULL,0.0011530389992913114838,0.001156415000000000047,7733248,1,1798160723.8539948463,NULL,NULL);
INSERT INTO runs VALUES(56,9,20,1,0,'ok',NULL,0.28530784756470350949,NULL,NULL,NULL,1.0,NULL,NULL,1,5.4100019042380154132e-07,1.9040000000004886349e-06,6221824,1,1798160723.89675951,NULL,NULL);
INSERT INTO runs VALUES(57,9,1,1,0,'optimal',NULL,0.14365714285714284437,0.14365714285714259457,'exhaustion',0.14365714285714259457,0.0,NULL,NULL,NULL,7.8199991548899561166e-07,2.6150000000000825362e-06,6270976,1,1798160723.8977496623,NULL,NULL);
INSERT INTO runs VALUES(58,10,27,1,0,'ok',NULL,15.061138046935310441,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.8674998500500805675e-05,2.0567999999999454774e-05,6516736,1,1798183372.2340407371,NULL,NULL);
INSERT INTO runs VALUES(59,10,28,1,0,'optimal',NULL,6.0,6.0,'prices',6.0,0.0,NULL,NULL,NULL,0.00049069899978348985314,0.00049431599999999985273,7831552,1,1798183372.2355005741,NULL,NULL);
INSERT INTO runs VALUES(60,10,29,1,0,'ok',NULL,4.0,NULL,NULL,NULL,0.66666666666666662965,NULL,NULL,NULL,1.1341000572429038584e-05,1.3163999999999537182e-05,7794688,1,1798183372.235735178,NULL,NULL);
INSERT INTO runs VALUES(61,11,26,1,0,'optimal',NULL,8.0989805855225220909,8.0989805855063252693,'exhaustion',8.0989805855063252693,0.0,NULL,NULL,NULL,6.892998499097302556e-06,8.7660000000003290843e-06,7806976,1,1798183372.2358448505,NULL,NULL);
INSERT INTO runs VALUES(62,11,27,1,0,'ok',NULL,8.3520707540385821232,NULL,NULL,NULL,NULL,NULL,NULL,NULL,2.0139996195212006568e-06,3.5869999999993407158e-06,7806976,1,1798183372.2359769344,NULL,NULL);
INSERT INTO runs VALUES(63,11,28,1,0,'optimal',NULL,1.0,1.0,'exhaustion',1.0,0.0,NULL,NULL,NULL,3.5269986256025731563e-06,5.0600000000003073075e-06,7806976,1,1798183372.2359774112,NULL,NULL);
INSERT INTO runs VALUES(64,11,29,1,0,'ok',NULL,1.0,NULL,NULL,NULL,0.66666666666666662965,NULL,NULL,NULL,8.4199928096495568752e-07,2.3149999999992620924e-06,7806976,1,1798183372.2359776496,NULL,NULL);
INSERT INTO runs VALUES(65,12,26,1,0,'optimal',NULL,24.619952857516643972,24.619952857505403188,'parts',24.619952857505403188,0.0,NULL,NULL,NULL,7.3139999585691839456e-06,8.947000000000468467e-06,7815168,1,1798183372.2360823154,NULL,NULL);
INSERT INTO runs VALUES(66,12,27,1,0,'ok',NULL,24.619952857516643972,NULL,NULL,NULL,NULL,NULL,NULL,NULL,2.2940002963878214359e-06,4.1379999999998848259e-06,7815168,1,1798183372.2361097335,NULL,NULL);
INSERT INTO runs VALUES(67,12,28,1,0,'optimal',NULL,2.0,2.0,'parts',2.0,0.0,NULL,NULL,NULL,8.0150002759182825684e-06,9.7489999999998688817e-06,7815168,1,1798183372.2361402511,NULL,NULL);
INSERT INTO runs VALUES(68,12,29,1,0,'ok',NULL,2.0,NULL,NULL,NULL,0.66666666666666662965,NULL,NULL,NULL,1.9440012692939490079e-06,3.6259999999996295194e-06,7815168,1,1798183372.236162424,NULL,NULL);
INSERT INTO runs VALUES(69,10,26,1,0,'optimal',NULL,13.192151976383359012,13.192151976381973454,'prices',13.192151976381973454,0.0,NULL,NULL,NULL,0.0013385660004132660105,0.001342694000000000179,7864320,1,1798183372.2374589443,NULL,NULL);
INSERT INTO runs VALUES(70,13,30,1,0,'optimal',NULL,41.0,41.0,'prices',41.0,0.0,NULL,NULL,NULL,0.00036494300002232193946,0.00036896100000000011526,7561216,1,1798183372.2728350162,NULL,NULL);
INSERT INTO runs VALUES(71,13,31,1,0,'ok',NULL,79.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,2.0139996195212006568e-06,3.9669999999996860551e-06,6422528,1,1798183372.2729589938,NULL,NULL);
INSERT INTO runs VALUES(72,13,32,1,0,'optimal',NULL,35.0,35.0,'exhaustion',35.0,0.0,NULL,NULL,NULL,2.009800118685234338e-05,2.2020000000000199136e-05,7569408,1,1798183372.2730367183,NULL,NULL);
INSERT INTO runs VALUES(73,13,33,1,0,'ok',NULL,58.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.1820011422969400882e-06,2.6550000000007123457e-06,7569408,1,1798183372.2730379104,NULL,NULL);
INSERT INTO runs VALUES(74,14,32,1,0,'infeasible','no assignment gives every target a pair that the table allows',NULL,NULL,'exhaustion',NULL,NULL,NULL,NULL,NULL,1.6852000044309534132e-05,1.8474000000000094512e-05,7569408,1,1798183372.2731206416,NULL,NULL);
INSERT INTO runs VALUES(75,14,33,1,0,'not_applicable','greedy met a dead end that exchanges could not repair; exact decides whether the table has an assignment',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,5.0189992180094122886e-06,6.4620000000004812479e-06,7569408,1,1798183372.2731540202,NULL,NULL);
INSERT INTO runs VALUES(76,14,30,1,0,'infeasible','no assignment gives every target a pair that the table allows',NULL,NULL,'exhaustion',NULL,NULL,NULL,NULL,NULL,1.7992999346461147069e-05,2.0078000000000630065e-05,6508544,1,1798183372.2732236385,NULL,NULL);
INSERT INTO runs VALUES(77,14,31,1,0,'not_applicable','greedy met a dead end that exchanges could not repair; exact decides whether the table has an assignment',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,5.3000003390479832887e-06,6.7930000000005971716e-06,6508544,1,1798183372.2732336521,NULL,NULL);
CREATE TABLE run_pairs (
    run      INTEGER NOT NULL REFERENCES runs,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (run, target)
) STRICT, WITHOUT ROWID;
INSERT INTO run_pairs VALUES(1,0,9,16,2.3575753822803284798);
INSERT INTO run_pairs VALUES(1,1,6,14,1.931949861303563054);
INSERT INTO run_pairs VALUES(1,2,1,15,4.3318898470221984808);
INSERT INTO run_pairs VALUES(1,3,2,17,4.4042042526004880897);
INSERT INTO run_pairs VALUES(1,4,7,19,3.9377135835517491635);
INSERT INTO run_pairs VALUES(1,5,3,12,3.0678771196294598588);
INSERT INTO run_pairs VALUES(1,6,10,21,3.5538669941795002493);
INSERT INTO run_pairs VALUES(1,7,8,20,4.0335470425553809903);
INSERT INTO run_pairs VALUES(1,8,0,11,4.2054421391722378587);
INSERT INTO run_pairs VALUES(1,9,5,18,3.4476512422099441224);
INSERT INTO run_pairs VALUES(1,10,4,13,2.9661387545264088494);
INSERT INTO run_pairs VALUES(2,0,4,6,0.078882914082448213344);
INSERT INTO run_pairs VALUES(2,1,0,2,0.1602671797304112411);
INSERT INTO run_pairs VALUES(2,2,5,7,0.13150043804628347432);
INSERT INTO run_pairs VALUES(2,3,1,3,0.032229896698575781488);
INSERT INTO run_pairs VALUES(4,0,4,6,0.078882914082448213344);
INSERT INTO run_pairs VALUES(4,1,0,2,0.1602671797304112411);
INSERT INTO run_pairs VALUES(4,2,5,7,0.13150043804628347432);
INSERT INTO run_pairs VALUES(4,3,1,3,0.032229896698575781488);
INSERT INTO run_pairs VALUES(5,0,4,6,1.003119344131590207);
INSERT INTO run_pairs VALUES(5,1,0,2,1.0129816828558655394);
INSERT INTO run_pairs VALUES(5,2,5,7,1.0087089208448456467);
INSERT INTO run_pairs VALUES(5,3,1,3,1.000519608014624362);
INSERT INTO run_pairs VALUES(6,0,2,4,2062.0204516774920193);
INSERT INTO run_pairs VALUES(6,1,6,7,1119.6954728396783594);
INSERT INTO run_pairs VALUES(6,2,3,5,1939.0589314031242338);
INSERT INTO run_pairs VALUES(6,3,0,1,1431.5995680537196222);
INSERT INTO run_pairs VALUES(7,0,0,2,2791.7567482445288077);
INSERT INTO run_pairs VALUES(7,1,6,7,1119.6954728396783594);
INSERT INTO run_pairs VALUES(7,2,4,5,1727.990475537133534);
INSERT INTO run_pairs VALUES(7,3,1,3,2179.3424753121998947);
INSERT INTO run_pairs VALUES(9,0,4,6,1.003119344131590207);
INSERT INTO run_pairs VALUES(9,1,0,2,1.0129816828558655394);
INSERT INTO run_pairs VALUES(9,2,5,7,1.0087089208448456467);
INSERT INTO run_pairs VALUES(9,3,1,3,1.000519608014624362);
INSERT INTO run_pairs VALUES(10,0,0,2,1.0070654007771215887);
INSERT INTO run_pairs VALUES(10,1,5,7,1.0228809429002982955);
INSERT INTO run_pairs VALUES(10,2,4,6,1.0895151293183704677);
INSERT INTO run_pairs VALUES(10,3,1,3,1.000519608014624362);
INSERT INTO run_pairs VALUES(11,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(11,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(11,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(12,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(12,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(12,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(13,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(13,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(13,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(14,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(14,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(14,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(15,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(15,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(15,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(16,0,0,3,1.3513447645404148556);
INSERT INTO run_pairs VALUES(16,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(16,2,2,5,0.0038530721201166392118);
INSERT INTO run_pairs VALUES(17,0,0,5,1.5410721783357976821);
INSERT INTO run_pairs VALUES(17,1,1,4,0.020524427224259879365);
INSERT INTO run_pairs VALUES(17,2,2,3,0.0015868531826956063044);
INSERT INTO run_pairs VALUES(18,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(18,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(18,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(19,0,2,5,2.3755793885946836496);
INSERT INTO run_pairs VALUES(19,1,1,4,48.676425582665274307);
INSERT INTO run_pairs VALUES(19,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(20,0,2,5,2.3755793885946836496);
INSERT INTO run_pairs VALUES(20,1,1,4,48.676425582665274307);
INSERT INTO run_pairs VALUES(20,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(21,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(21,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(21,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(22,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(22,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(22,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(23,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(23,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(23,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(24,0,2,4,5.7505310781640011086);
INSERT INTO run_pairs VALUES(24,1,1,5,38.290880563667606395);
INSERT INTO run_pairs VALUES(24,2,0,3,60.091131667168923512);
INSERT INTO run_pairs VALUES(25,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(25,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(26,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(26,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(27,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(27,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(28,0,0,2,0.35523637212056458078);
INSERT INTO run_pairs VALUES(28,1,1,3,0.0039766415823610972227);
INSERT INTO run_pairs VALUES(29,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(29,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(30,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(30,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(31,0,0,3,0.35960875923452439995);
INSERT INTO run_pairs VALUES(31,1,1,2,2.1697502466193753327e-05);
INSERT INTO run_pairs VALUES(32,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(32,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(33,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(33,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(34,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(34,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(35,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(35,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(36,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(36,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(37,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(37,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(38,0,1,3,226.9973067189244773);
INSERT INTO run_pairs VALUES(38,1,0,2,2.8852160998516085399);
INSERT INTO run_pairs VALUES(39,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(39,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(40,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(40,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(41,0,0,2,0.075637199015781086952);
INSERT INTO run_pairs VALUES(41,1,1,3,0.5035647162024330381);
INSERT INTO run_pairs VALUES(42,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(42,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(43,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(43,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(44,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(44,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(45,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(45,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(46,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(46,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(47,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(47,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(48,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(48,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(49,0,1,2,0.062100410493086462271);
INSERT INTO run_pairs VALUES(49,1,0,3,0.51928325527137897399);
INSERT INTO run_pairs VALUES(50,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(50,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(51,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(51,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(52,0,1,3,2.6397515663392638884);
INSERT INTO run_pairs VALUES(52,1,0,2,9.4165049836686289808);
INSERT INTO run_pairs VALUES(53,0,0,1,2.9120397037756617919);
INSERT INTO run_pairs VALUES(54,0,0,1,2.588479736689476951);
INSERT INTO run_pairs VALUES(55,0,9,20,3.2021951177953789091);
INSERT INTO run_pairs VALUES(55,1,10,16,3.3095044432326701233);
INSERT INTO run_pairs VALUES(55,2,4,21,3.3330331836200071116);
INSERT INTO run_pairs VALUES(55,3,5,18,3.1918375725941046106);
INSERT INTO run_pairs VALUES(55,4,1,13,3.2464377479729478181);
INSERT INTO run_pairs VALUES(55,5,0,11,3.3241291537953321366);
INSERT INTO run_pairs VALUES(55,6,7,17,3.2111368591649376291);
INSERT INTO run_pairs VALUES(55,7,8,12,2.9216325643445069104);
INSERT INTO run_pairs VALUES(55,8,2,19,3.3143361486975622121);
INSERT INTO run_pairs VALUES(55,9,3,14,3.2698031794304189823);
INSERT INTO run_pairs VALUES(55,10,6,15,3.3549906395976587525);
INSERT INTO run_pairs VALUES(56,0,1,3,0.28530670470756064327);
INSERT INTO run_pairs VALUES(56,1,0,2,1.1428571428571427751e-06);
INSERT INTO run_pairs VALUES(57,0,0,3,0.14285714285714284921);
INSERT INTO run_pairs VALUES(57,1,1,2,0.00080000000000000003833);
INSERT INTO run_pairs VALUES(58,0,-1,-1,2.0);
INSERT INTO run_pairs VALUES(58,1,-1,-1,2.0);
INSERT INTO run_pairs VALUES(58,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(58,3,-1,-1,2.0);
INSERT INTO run_pairs VALUES(58,4,0,5,0.30337069352955520207);
INSERT INTO run_pairs VALUES(58,5,6,11,0.30261263714193653573);
INSERT INTO run_pairs VALUES(58,6,12,13,0.72883151457314776511);
INSERT INTO run_pairs VALUES(58,7,7,10,0.48211998549422258042);
INSERT INTO run_pairs VALUES(58,8,2,9,1.0742661063705938317);
INSERT INTO run_pairs VALUES(58,9,3,4,0.16993710982585377711);
INSERT INTO run_pairs VALUES(58,10,-1,-1,2.0);
INSERT INTO run_pairs VALUES(58,11,-1,-1,2.0);
INSERT INTO run_pairs VALUES(59,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(59,1,6,14,1.0);
INSERT INTO run_pairs VALUES(59,2,7,11,1.0);
INSERT INTO run_pairs VALUES(59,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(59,4,0,5,1.0);
INSERT INTO run_pairs VALUES(59,5,-1,-1,0.0);
INSERT INTO run_pairs VALUES(59,6,2,4,1.0);
INSERT INTO run_pairs VALUES(59,7,9,10,1.0);
INSERT INTO run_pairs VALUES(59,8,-1,-1,0.0);
INSERT INTO run_pairs VALUES(59,9,3,8,1.0);
INSERT INTO run_pairs VALUES(59,10,-1,-1,0.0);
INSERT INTO run_pairs VALUES(59,11,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,1,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,2,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,4,0,5,1.0);
INSERT INTO run_pairs VALUES(60,5,6,11,1.0);
INSERT INTO run_pairs VALUES(60,6,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,7,7,10,1.0);
INSERT INTO run_pairs VALUES(60,8,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,9,3,4,1.0);
INSERT INTO run_pairs VALUES(60,10,-1,-1,0.0);
INSERT INTO run_pairs VALUES(60,11,-1,-1,0.0);
INSERT INTO run_pairs VALUES(61,0,0,8,0.77621021612601048822);
INSERT INTO run_pairs VALUES(61,1,-1,-1,2.0);
INSERT INTO run_pairs VALUES(61,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(61,3,3,4,0.69676153055127409974);
INSERT INTO run_pairs VALUES(61,4,-1,-1,2.0);
INSERT INTO run_pairs VALUES(61,5,1,2,0.62600883884523783606);
INSERT INTO run_pairs VALUES(62,0,-1,-1,2.0);
INSERT INTO run_pairs VALUES(62,1,-1,-1,2.0);
INSERT INTO run_pairs VALUES(62,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(62,3,3,4,0.69676153055127409974);
INSERT INTO run_pairs VALUES(62,4,7,8,1.0619756254018302144);
INSERT INTO run_pairs VALUES(62,5,0,1,0.59333359808547703195);
INSERT INTO run_pairs VALUES(63,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(63,1,-1,-1,0.0);
INSERT INTO run_pairs VALUES(63,2,-1,-1,0.0);
INSERT INTO run_pairs VALUES(63,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(63,4,-1,-1,0.0);
INSERT INTO run_pairs VALUES(63,5,0,1,1.0);
INSERT INTO run_pairs VALUES(64,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(64,1,-1,-1,0.0);
INSERT INTO run_pairs VALUES(64,2,-1,-1,0.0);
INSERT INTO run_pairs VALUES(64,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(64,4,-1,-1,0.0);
INSERT INTO run_pairs VALUES(64,5,0,1,1.0);
INSERT INTO run_pairs VALUES(65,0,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,1,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,3,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,4,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,5,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,6,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,7,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,8,2,7,0.30314710777396292051);
INSERT INTO run_pairs VALUES(65,9,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,10,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,11,6,11,0.3168057497426813307);
INSERT INTO run_pairs VALUES(65,12,-1,-1,2.0);
INSERT INTO run_pairs VALUES(65,13,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,0,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,1,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,3,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,4,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,5,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,6,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,7,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,8,2,7,0.30314710777396292051);
INSERT INTO run_pairs VALUES(66,9,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,10,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,11,6,11,0.3168057497426813307);
INSERT INTO run_pairs VALUES(66,12,-1,-1,2.0);
INSERT INTO run_pairs VALUES(66,13,-1,-1,2.0);
INSERT INTO run_pairs VALUES(67,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,1,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,2,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,4,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,5,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,6,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,7,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,8,2,7,1.0);
INSERT INTO run_pairs VALUES(67,9,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,10,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,11,6,11,1.0);
INSERT INTO run_pairs VALUES(67,12,-1,-1,0.0);
INSERT INTO run_pairs VALUES(67,13,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,0,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,1,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,2,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,3,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,4,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,5,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,6,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,7,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,8,2,7,1.0);
INSERT INTO run_pairs VALUES(68,9,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,10,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,11,6,11,1.0);
INSERT INTO run_pairs VALUES(68,12,-1,-1,0.0);
INSERT INTO run_pairs VALUES(68,13,-1,-1,0.0);
INSERT INTO run_pairs VALUES(69,0,7,11,0.37915058526751205247);
INSERT INTO run_pairs VALUES(69,1,2,6,0.42497009029388849166);
INSERT INTO run_pairs VALUES(69,2,-1,-1,2.0);
INSERT INTO run_pairs VALUES(69,3,-1,-1,2.0);
INSERT INTO run_pairs VALUES(69,4,0,5,0.30337069352955520207);
INSERT INTO run_pairs VALUES(69,5,-1,-1,2.0);
INSERT INTO run_pairs VALUES(69,6,13,14,0.78276818985412055518);
INSERT INTO run_pairs VALUES(69,7,9,10,0.51702572583370798309);
INSERT INTO run_pairs VALUES(69,8,-1,-1,2.0);
INSERT INTO run_pairs VALUES(69,9,3,8,0.36296380880729128826);
INSERT INTO run_pairs VALUES(69,10,4,12,0.42190288279728321851);
INSERT INTO run_pairs VALUES(69,11,-1,-1,2.0);
INSERT INTO run_pairs VALUES(70,0,0,5,-10.0);
INSERT INTO run_pairs VALUES(70,1,2,3,16.0);
INSERT INTO run_pairs VALUES(70,2,1,4,35.0);
INSERT INTO run_pairs VALUES(71,0,2,4,58.0);
INSERT INTO run_pairs VALUES(71,1,1,5,-13.0);
INSERT INTO run_pairs VALUES(71,2,0,3,34.0);
INSERT INTO run_pairs VALUES(72,0,0,5,-10.0);
INSERT INTO run_pairs VALUES(72,1,2,3,16.0);
INSERT INTO run_pairs VALUES(72,2,1,4,35.0);
INSERT INTO run_pairs VALUES(73,0,2,4,58.0);
INSERT INTO run_pairs VALUES(73,1,1,5,-13.0);
INSERT INTO run_pairs VALUES(73,2,0,3,34.0);
CREATE TABLE certificate_prices (
    run   INTEGER NOT NULL REFERENCES runs,
    node  INTEGER NOT NULL,
    side  INTEGER NOT NULL,
    rank  INTEGER NOT NULL,
    price REAL NOT NULL,
    PRIMARY KEY (run, node, side, rank)
) STRICT, WITHOUT ROWID;
INSERT INTO certificate_prices VALUES(6,0,0,0,174.86320819783753677);
INSERT INTO certificate_prices VALUES(6,0,0,1,-222.76500813390111943);
INSERT INTO certificate_prices VALUES(6,0,0,2,-522.4421370997338272);
INSERT INTO certificate_prices VALUES(6,0,0,3,-14.451037128541425857);
INSERT INTO certificate_prices VALUES(6,0,0,4,515.9234836449818431);
INSERT INTO certificate_prices VALUES(6,0,0,5,14.451037128541425857);
INSERT INTO certificate_prices VALUES(6,0,0,6,-194.48800163079698676);
INSERT INTO certificate_prices VALUES(6,0,0,7,-174.86320819783753677);
INSERT INTO certificate_prices VALUES(11,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(11,0,0,1,0.0067471093279440220308);
INSERT INTO certificate_prices VALUES(11,0,0,2,0.027146923695512789609);
INSERT INTO certificate_prices VALUES(11,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(11,0,1,1,4.9545997486608300136e-06);
INSERT INTO certificate_prices VALUES(11,0,1,2,0.0055753627468496606139);
INSERT INTO certificate_prices VALUES(13,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(13,0,0,1,0.0067471093279440220308);
INSERT INTO certificate_prices VALUES(13,0,0,2,0.027146923695512789609);
INSERT INTO certificate_prices VALUES(13,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(13,0,1,1,4.9545997486608300136e-06);
INSERT INTO certificate_prices VALUES(13,0,1,2,0.0055753627468496606139);
INSERT INTO certificate_prices VALUES(14,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(14,0,0,1,0.0067471093279440220308);
INSERT INTO certificate_prices VALUES(14,0,0,2,0.027146923695512789609);
INSERT INTO certificate_prices VALUES(14,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(14,0,1,1,4.9545997486608300136e-06);
INSERT INTO certificate_prices VALUES(14,0,1,2,0.0055753627468496606139);
INSERT INTO certificate_prices VALUES(25,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(25,0,0,1,0.31667114309209992706);
INSERT INTO certificate_prices VALUES(25,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(25,0,1,1,0.0039549440798949033609);
INSERT INTO certificate_prices VALUES(27,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(27,0,0,1,0.31667114309209992706);
INSERT INTO certificate_prices VALUES(27,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(27,0,1,1,0.0039549440798949033609);
INSERT INTO certificate_prices VALUES(29,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(29,0,0,1,0.31667114309209992706);
INSERT INTO certificate_prices VALUES(29,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(29,0,1,1,0.0039549440798949033609);
INSERT INTO certificate_prices VALUES(36,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(36,0,0,1,229.88252281877609561);
INSERT INTO certificate_prices VALUES(36,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(36,0,1,1,2.7460659954874535593);
INSERT INTO certificate_prices VALUES(39,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(39,0,0,1,0.013536788522694624681);
INSERT INTO certificate_prices VALUES(39,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(39,0,1,1,0.3061678883119922645);
INSERT INTO certificate_prices VALUES(40,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(40,0,0,1,0.013536788522694624681);
INSERT INTO certificate_prices VALUES(40,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(40,0,1,1,0.3061678883119922645);
INSERT INTO certificate_prices VALUES(42,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(42,0,0,1,0.013536788522694624681);
INSERT INTO certificate_prices VALUES(42,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(42,0,1,1,0.3061678883119922645);
INSERT INTO certificate_prices VALUES(50,0,0,0,0.0);
INSERT INTO certificate_prices VALUES(50,0,0,1,0.40001747626591427353);
INSERT INTO certificate_prices VALUES(50,0,1,0,0.0);
INSERT INTO certificate_prices VALUES(50,0,1,1,9.3197715517997838929);
INSERT INTO certificate_prices VALUES(59,0,0,0,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,3,1.00000000000009992);
INSERT INTO certificate_prices VALUES(59,0,0,4,1.00000000000009992);
INSERT INTO certificate_prices VALUES(59,0,0,5,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,6,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,7,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,9,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,10,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(59,0,0,11,0.50000000000004996003);
INSERT INTO certificate_prices VALUES(65,0,2,4,4.3031471077653566936);
INSERT INTO certificate_prices VALUES(65,1,2,4,0.31680574974204772642);
INSERT INTO certificate_prices VALUES(67,0,2,4,1.0);
INSERT INTO certificate_prices VALUES(67,1,2,5,1.0);
INSERT INTO certificate_prices VALUES(69,0,0,0,0.37798433803952746767);
INSERT INTO certificate_prices VALUES(69,0,0,2,0.15326474104760601235);
INSERT INTO certificate_prices VALUES(69,0,0,3,0.27162209596144337719);
INSERT INTO certificate_prices VALUES(69,0,0,4,0.23744814833663085984);
INSERT INTO certificate_prices VALUES(69,0,0,5,0.37117595529658209407);
INSERT INTO certificate_prices VALUES(69,0,0,6,0.44803983048681084166);
INSERT INTO certificate_prices VALUES(69,0,0,7,0.35239369860127622846);
INSERT INTO certificate_prices VALUES(69,0,0,8,0.044421449355212888621);
INSERT INTO certificate_prices VALUES(69,0,0,9,0.18716501258898821102);
INSERT INTO certificate_prices VALUES(69,0,0,10,0.28662366777071440759);
INSERT INTO certificate_prices VALUES(69,0,0,11,0.33648487668952342666);
INSERT INTO certificate_prices VALUES(69,0,0,12,0.27324650857053867092);
INSERT INTO certificate_prices VALUES(69,0,0,14,0.16721619948181110082);
INSERT INTO certificate_prices VALUES(69,0,1,1,0.93197083944152614431);
INSERT INTO certificate_prices VALUES(69,0,3,6,0.0);
INSERT INTO certificate_prices VALUES(69,0,3,7,0.0);
INSERT INTO certificate_prices VALUES(69,0,3,9,0.0);
INSERT INTO certificate_prices VALUES(69,0,3,10,0.0);
INSERT INTO certificate_prices VALUES(69,0,3,11,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,0,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,1,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,2,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,3,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,4,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,5,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,6,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,7,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,8,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,9,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,10,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,11,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,12,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,13,0.0);
INSERT INTO certificate_prices VALUES(69,0,4,14,0.0);
INSERT INTO certificate_prices VALUES(70,0,0,1,22.999999999997694289);
INSERT INTO certificate_prices VALUES(70,0,0,2,-14.000000000001202593);
INSERT INTO certificate_prices VALUES(70,0,0,3,-21.000000000000500933);
INSERT INTO certificate_prices VALUES(70,0,0,4,-44.999999999998095746);
INSERT INTO certificate_prices VALUES(70,0,0,5,-28.99999999999969802);
CREATE TABLE certificate_branches (
    run         INTEGER NOT NULL REFERENCES runs,
    node        INTEGER NOT NULL,
    target      INTEGER NOT NULL,
    side        INTEGER NOT NULL,
    rank        INTEGER NOT NULL,
    below_first INTEGER NOT NULL,
    PRIMARY KEY (run, node)
) STRICT, WITHOUT ROWID;
CREATE TABLE certificate_trees (
    run      INTEGER PRIMARY KEY REFERENCES runs,
    prices   INTEGER NOT NULL,  -- how many rows of each it holds
    branches INTEGER NOT NULL,
    packed   BLOB NOT NULL
) STRICT;
INSERT INTO certificate_trees VALUES(1,550,24,X'789ced9a093494fd1ec77fcf3c638691bd065953de6c2da2545e4be54a59db748ba4b7971a956c4594444a376d576fd1ad3421ea7a152934963645082ddc306db694d43465a7fb9fb165ae3939f7f49efb9e739faf335fbff399e7f9fed7f93f3800461246508212224488102142ff4b61432228418550428408112244e88fd4d0c3a795288972e4f29bfdf295288972e412be77015112e5b7fa33748728ff94255c9c68bde5a556edec8ba510ad5c986963202dcf5c0fb73ead626636d637b073619bb99c46e04c0b1fdd00682b099735f166ece0ac80ab1eb33d314d5fc91e2d2194de9be62153eab52ab308de165d3bfda8be7386bf1f2c3c57917a9e5667d5f41e3af37bd4c8a4756d13e6c1d1649340710defb6c86870b37362263f7a91b1cb16d8f3fcb61739b5de8a2e80675667524bba0dd31c4a0096c8c27099d68030bdf0170061a1c814eb7c07c10a9e3dd405a8b331b79c9aa690de5e0d1ea95ab5d58b591bc54e810ee36ebacfa7b7cb7a3680bffb893bb607ab1f5f25a31fe6b67602b45c8516b858216facbcbf2b7ad27d80b90c94c5cc4016b48b1f5eeac8f356f4f26840f6ca954f65061bcf5a842cea8b401f43f2903d383604561b239bc38b59f52b1fe4f2c0b4b0b7c3739359a839fbc99b518b067b70a0eb946fdd9d5eccc85203b34b8ef5aff216ee48d780faac8d0a4d8117dda28f0fa4173fa6417c720ab7e9889aaa240d5cfae897cca52022f1351312e31cca1ca034ceef5d909ee5b6c70d50a744893c63e115672c0eb2ceed9bd841d62fbd4be1e1079a3ffbe5c20db11a1082efd63e7af3b7edaf2741ebb875f113b4c48bff7a4408edc6eb3794b10b2a714db81598a325eb1ee7e3d303e1f61d13b5582fcac5ee00c395d97b7351c899e361b049ba6e9aa68a73439036b87fa133a54a7f8dd8e10c475e7bea9c663d4b3dff0426ad28635cbb3eeb61b71140b396c0acfeb24be82eb9754f00442f466618bb761074f2ac42056086cd5ce719a65c599b1ab068dfc2be9b3fe7954b2748e82f2e0909dbf6e6761a24da9fb073a9187f96ae0ad0d8240da07b04ce82f2e5349fa284df752d6e00ac8b46595bd4901db3e6878b95f03c0abd36ec40f6ec029f060d36cee15d766dae401fb378a04b6508781b20b3f2466637990ffc0e215bc3f41c9e1bd7bd13c036a617e0609e8a37f89d7eaad81815f5c15f156cfc4363df6fa8cd2853812e37b5ec855d8ab5a66306d297878d03ef8f4d2776eef39093e3f2f73452febfbce0e99ac9d1ab4fde376956817c1949fd8062cb36fd9d109931ddadadc36adbf25608de6ecef03894759eb30fe2e30bb34d3f6a769569c3da14e532f629f674df4c8878607be07118d9eda1a2103a4e77f7acd969076e78f942e0979535d24f22a6598f01afe0376b97cf5789db3d1bd43ff8284916147d64f982d2c44aa0ec9ac2ea2d81dedce620f566f749ea8e103af69ef8d9d6138986b5109be65b92145e5ebf15ad05275e70e51708dd258db50200c3917915880c022ecf964c415b87d5dd1ec6612b87c482d6e963ae066bc6528ae380dcaa5d4997d553f32d000736e726d5e973a2120be04e08daae7eaee850ae78df125cd8fcfe44000a321ecf5bd2386407cbf8e124717e9be895c73bc3aa5f0bf4a62c11d9e74c015acea3bdac219072ad3f056878df12ce47766963c3f05c3bd91000b37b9b00aeeafa68c352ab7bbfb3ff7ed23c2a018aac720e476f0eabb3cb8459f4288bf50af79ba21306d235e7cb03d72120be59dd43dce86738df47b3f4f643cbd28e07aebd125dfb0ec195a5772fb39c32f22607c1b21e97aebf85161dd6e382fa49cf3d25eb96c87a57c11786c122b3fba59ce57620b53e2a77ef2f15eb6f3c875d6d5521328b032c9b4584509693b75ff5b8bdd49deb41ec71ce8419d31ae8e3d7c023efaaaf919c148ae555d036bc2937b6921173411e16e5e4d34e8507c959d3e0e961bb204533f3e03764987e49d637dfc2f440ae053818ad5eb04491937f129d931a7b046675a284d05d526e2f00c2789ff47733ad06c16d9ed54901dcefc8719d637ae781a91dd82b1dd6c932c95eb0720fdc96227563588f53b623b8d72f7b1bac93f30e0d13704067fe0219f001baf13ffd0273aad98e53fa033f79216b1b2fd02e7f75251404e8bca9c88c24bf473d2204ae58d98e2c26d160786ea41b13edfa6986009b8f67ec81a4579c98c246b72d1f5d20959570ee91413e9d6601461fd49fb63264feb16fd80946c520b8ffd75dc7be6f899e46909954127fac902b4f6740544b4c4b8e67be0329017c2e8779e646eeac532d854ae7d498de80d557b2ef41d59570e985eada09e91da0e9f8dbf3ad65d81c571968df9bb8ea78c15247ed722154c781533737c2727ec54f1075ddb8f8b681efe4e76fa1a1e7e88ae9b74dbda274c12ac9d6659f5ba0e99b2a50e294697d9ea111da5104580a3714dfae9e1d5a08115e299b9393b74f114f06ebade267efda33b96aca680052306ad15d05c09b3664170ee50d02fe63186d49889b29ff73d5c5d57a6a4ca0c54a4c0df7b5e9ac148502858d967e863f99888c812b7a09e76779ea36ab697c1b889148688af121a0c6771c46237b13deb29cfd1e750e10b842b614995cacc0a34afa8e3ebab9f11cef21f6ca070e5e0e92fc8baaa6f799fd50a8c078e1671849ae0b06939c9a241f2f89d8c3c76164f5739abe24b8abea275db725934814a8394862361ec9f61b8fc3c6f4b2cc77f302e92ead20c6ff6b1b958a462b4951e54f07ce3bf5a8031320a2d67f6ae3422815c3cc709cbf4149245caa9f52a81433bceff4e4e551fb0a510a05c348fcd6a4c82a92d4bed6d0f4f7dd4705535905313c9804f8e8667f501849000c74681048f5770548a807fdadfd2c274fe1b546c207dee40975518afa07fc9b0e85f23d4afd8f77797da262a62350c0ccfa4bba185a5fde78fb86dc4fa545452444700c1be538063e914f5ed7d6723b7b715171b85bf2a8e63d874bc2c9a34a20f4ff23b33e999b9b7f5b1222344c1886e3140a952a2a3a668c8484a4a49494b4349dfea3d269342a550409c3c8641a0dc74545a9d491cfd8ff529890af1f24329524462153c864d4750a2e8606411213c53091efdf393a6142f4a3f2ff0d91daff61');
INSERT INTO certificate_trees VALUES(2,19,1,X'789c6360000326206664184c80918911087eb23031fe648400a8c47f2846020484ea97dfeeda6dd0a6becdace342f4ccb325bf2de4d76b3f4852e4fd9fd3363da0b298ed754bafebdb498afb6a0ff95bbedab5e3c1e4cade9adea3562c465f3eddbb3befbeae8441d1856445fb571c874cf4f78a243d2aae7e5a2fbfecde21c72389f30f98abac89d976c138abb8a02423a54b7aea86fafbce6b776c993473d1942caf5cfda3abc4179dcab6d9b9df1e08f7ef67686868f8ffdfe17f3d43433dc8471cc85e0662001932568e');
INSERT INTO certificate_trees VALUES(4,20,1,X'789c636000032630c9c830f80023132310fc646202932036cc95ff91480662c5ea97dfeeda6dd026bd88c5f68c445bc55106a9ce8cf5da0f921479ffe76d5bb9f566e59d7feb19fe14734d52dc577bc8df72d6b5f916ce2fff9c3661c8db7ec2e8cba77b77e7ddcf1652b564d4f395dac59074f9a1fe5e91a447c5d5d20bfa8a9d3a922c2319263c3ba6b22666db05e3ac5dc5d96c72356fcd26301cdbedba76c7964933174d497a5ce0515ca0070c6957d3ccfdf640b87f7fc3fe8686060606106a00470107b2f78118003f5c52ca');
INSERT INTO certificate_trees VALUES(9,36,2,X'789c6364000146062c149c1ed1809911087e323122538c8c283444e17f6c149ca6969ac667cb521a18ca19962f6bd9123097c16f15ff97809d19529757ed3cc074ec85ec1d86b05b4ced87e416fdc88e62d0906b371538c6e225f6d9275b60ee7c3bb1ba46b3928bccf3028ab6a97d7efd9cffdaf3770c1ecf1959bf87fe28487c32d5a0bbf4efcc4459b705aa1ccfbcfafb831aeead3efd34e0a61683e9e9f093bf8d2beb8359bbdebfb25bc9107c4c58d8f078e4c3940a967b79cd06c997fcb630481a14769c3fd6de76f4f0d64762e137d58fd6bf67d8efad602d13b222f9f8beb967a6f15530fc999b12662833e5f95a59799fc70757a6aeedbaefd77051f38068d17edbf740509ab828eee2c65e8bf8457640ea5cd245dfb8451b2fde4d2a9e51202cf05a38613f18fc3f505fffff3f0881b10388a8af6ff8cfd0c050dfc0c0c80c09270e66b478648550b0d80200fbd6a1c7');
INSERT INTO certificate_trees VALUES(55,43,1,X'789c6360c0008c38d8830730c201321f933d9000e80826904bbe436946c66f4c2c203e131323335014c4f90e643123dcfa1f8d8549d248e9c40b59d72566353730382c3b636d74fed4251f865689739af50c1f8cf3122f314ccc0a59f19fc1e15ff82a0606d519e70f6cfc14fd97c17ab1a8dcb762d16fe10c67372effc8c4f0ed95f7fe6f0caae74357fd67b0fe1f0a54ca6cf6d574f70bbf30868353efa4a55dbea3cbc990bc7bef93950c07948dcb741998bf82941e042b3de87aa529eaf3d7bf0c8eac424b33b8846cd73008442d8b67620878fb61872dc3c12b20a58e60a5a6334fafdcfcc9e93f43b383d49b3bb152772219ce6c5efe828141f4e9ce0d77184c4f8394368395cece6a565cd1af14cb10e139e7a652c21cbd6606fb15b73a1631c824f798e931cc6e06298d002bdd7ffaf2ad874f5ebd67d87aecea8d5b0f9e3e7bc120074e45c25cb6fc620ce78d7999e41904f94db92418eca100ceb047096e66249201918198a16c00595c9d9e');
CREATE TABLE entries (
    run        INTEGER NOT NULL REFERENCES runs,
    family     INTEGER NOT NULL REFERENCES families,
    label      INTEGER NOT NULL REFERENCES labels,
    parameters INTEGER NOT NULL REFERENCES parameter_sets,
    sample     INTEGER NOT NULL,  -- the instance's index at those parameters, from 1
    current    INTEGER NOT NULL DEFAULT 1,  -- 1 if the experiment's latest config asks for it
    PRIMARY KEY (run, family, label, parameters, sample)
) STRICT, WITHOUT ROWID;
INSERT INTO entries VALUES(1,1,1,1,1,1);
INSERT INTO entries VALUES(2,2,2,2,1,1);
INSERT INTO entries VALUES(3,2,4,2,1,1);
INSERT INTO entries VALUES(4,2,3,2,1,1);
INSERT INTO entries VALUES(5,2,7,2,1,1);
INSERT INTO entries VALUES(6,2,8,2,1,1);
INSERT INTO entries VALUES(7,2,9,2,1,1);
INSERT INTO entries VALUES(8,2,10,2,1,1);
INSERT INTO entries VALUES(9,2,5,2,1,1);
INSERT INTO entries VALUES(10,2,6,2,1,1);
INSERT INTO entries VALUES(11,3,11,3,1,1);
INSERT INTO entries VALUES(12,3,12,3,1,1);
INSERT INTO entries VALUES(13,3,15,3,1,1);
INSERT INTO entries VALUES(14,3,13,3,1,1);
INSERT INTO entries VALUES(15,3,16,3,1,1);
INSERT INTO entries VALUES(16,3,14,3,1,1);
INSERT INTO entries VALUES(17,3,17,3,1,1);
INSERT INTO entries VALUES(18,3,18,3,1,1);
INSERT INTO entries VALUES(19,3,21,3,1,1);
INSERT INTO entries VALUES(20,3,22,3,1,1);
INSERT INTO entries VALUES(21,3,19,3,1,1);
INSERT INTO entries VALUES(22,3,20,3,1,1);
INSERT INTO entries VALUES(23,3,23,3,1,1);
INSERT INTO entries VALUES(24,3,24,3,1,1);
INSERT INTO entries VALUES(25,4,11,4,1,0);
INSERT INTO entries VALUES(26,4,12,4,1,0);
INSERT INTO entries VALUES(27,4,13,4,1,0);
INSERT INTO entries VALUES(28,4,14,4,1,0);
INSERT INTO entries VALUES(29,4,15,4,1,0);
INSERT INTO entries VALUES(30,4,16,4,1,0);
INSERT INTO entries VALUES(31,4,17,4,1,0);
INSERT INTO entries VALUES(32,4,18,4,1,0);
INSERT INTO entries VALUES(33,4,19,4,1,0);
INSERT INTO entries VALUES(34,4,20,4,1,0);
INSERT INTO entries VALUES(35,4,21,4,1,0);
INSERT INTO entries VALUES(36,4,22,4,1,0);
INSERT INTO entries VALUES(37,4,23,4,1,0);
INSERT INTO entries VALUES(38,4,24,4,1,0);
INSERT INTO entries VALUES(39,4,11,5,1,1);
INSERT INTO entries VALUES(40,4,13,5,1,1);
INSERT INTO entries VALUES(41,4,14,5,1,1);
INSERT INTO entries VALUES(42,4,15,5,1,1);
INSERT INTO entries VALUES(43,4,16,5,1,1);
INSERT INTO entries VALUES(44,4,17,5,1,1);
INSERT INTO entries VALUES(45,4,18,5,1,1);
INSERT INTO entries VALUES(46,4,19,5,1,1);
INSERT INTO entries VALUES(47,4,20,5,1,1);
INSERT INTO entries VALUES(48,4,21,5,1,1);
INSERT INTO entries VALUES(49,4,12,5,1,1);
INSERT INTO entries VALUES(50,4,22,5,1,1);
INSERT INTO entries VALUES(51,4,23,5,1,1);
INSERT INTO entries VALUES(52,4,24,5,1,1);
INSERT INTO entries VALUES(53,5,25,6,1,1);
INSERT INTO entries VALUES(54,5,25,7,1,1);
INSERT INTO entries VALUES(55,6,26,8,1,1);
INSERT INTO entries VALUES(56,7,28,9,1,1);
INSERT INTO entries VALUES(57,7,27,9,1,1);
INSERT INTO entries VALUES(58,8,30,10,1,1);
INSERT INTO entries VALUES(59,8,31,10,1,1);
INSERT INTO entries VALUES(60,8,32,10,1,1);
INSERT INTO entries VALUES(61,9,29,11,1,1);
INSERT INTO entries VALUES(62,9,30,11,1,1);
INSERT INTO entries VALUES(63,9,31,11,1,1);
INSERT INTO entries VALUES(64,9,32,11,1,1);
INSERT INTO entries VALUES(65,10,29,12,1,1);
INSERT INTO entries VALUES(66,10,30,12,1,1);
INSERT INTO entries VALUES(67,10,31,12,1,1);
INSERT INTO entries VALUES(68,10,32,12,1,1);
INSERT INTO entries VALUES(69,8,29,10,1,1);
INSERT INTO entries VALUES(70,11,33,14,1,1);
INSERT INTO entries VALUES(71,11,34,14,1,1);
INSERT INTO entries VALUES(72,11,35,14,1,1);
INSERT INTO entries VALUES(73,11,36,14,1,1);
INSERT INTO entries VALUES(74,12,35,13,1,1);
INSERT INTO entries VALUES(75,12,36,13,1,1);
INSERT INTO entries VALUES(76,12,33,13,1,1);
INSERT INTO entries VALUES(77,12,34,13,1,1);
CREATE TABLE plans (
    experiment INTEGER PRIMARY KEY REFERENCES experiment_names,
    config     INTEGER NOT NULL REFERENCES configs,
    digest     TEXT NOT NULL,     -- a hash of the experiment's name, the text, and those rows
    planned_at REAL NOT NULL,
    completed  INTEGER NOT NULL   -- 1 once a run of the whole config has come to its end
) STRICT;
INSERT INTO plans VALUES(1,1,'bbd1b752402f39035772055ee036dff0',1798160723.6111397743,1);
INSERT INTO plans VALUES(2,2,'85a801d4ed7a01bb1b4dc5665b60a024',1798160723.6567430496,1);
INSERT INTO plans VALUES(3,4,'ef3f01b22c9f10cf918489c45d5dfc30',1798160723.7566576004,1);
INSERT INTO plans VALUES(4,5,'e528f6525c0cd8b01d8d0c352de39dcb',1798160723.8025763034,1);
INSERT INTO plans VALUES(5,6,'f64a540508e64e2967ba29092b6b6716',1798160723.8440418242,1);
INSERT INTO plans VALUES(6,7,'3f516d2e5a8a7d3fab75f7def8bc7d3e',1798160723.8851771354,0);
INSERT INTO plans VALUES(7,8,'559768fb78e742adc865b8c207b72483',1798183372.2273023128,1);
INSERT INTO plans VALUES(8,9,'dac94a6a93dcd78b055493b219d48ce4',1798183372.2652912139,1);
CREATE TABLE plan_instances (
    family     INTEGER NOT NULL REFERENCES families,
    parameters INTEGER NOT NULL REFERENCES parameter_sets,
    sample     INTEGER NOT NULL,
    hash       TEXT NOT NULL,
    PRIMARY KEY (family, parameters, sample, hash)
) STRICT, WITHOUT ROWID;
INSERT INTO plan_instances VALUES(5,6,1,'469f7119407739d4cdd850fd5e5dd849');
INSERT INTO plan_instances VALUES(5,7,1,'0f1d292bd549c11f2005b06e78032edd');
INSERT INTO plan_instances VALUES(12,13,1,'04ba045a0246985044a356b772bd1cae');
CREATE TABLE plan_omissions (
    family INTEGER NOT NULL REFERENCES families,
    file   TEXT NOT NULL,  -- as the config has it
    line   INTEGER NOT NULL,
    label  TEXT,           -- of the group
    whole  INTEGER NOT NULL,  -- 1 for a group, and 0 for a row
    cause  TEXT NOT NULL
) STRICT;
INSERT INTO plan_omissions VALUES(5,'walk.csv',3,'1',0,'x must be a finite number, not ''NaN''');
INSERT INTO plan_omissions VALUES(5,'walk.csv',4,'2',1,'target ''t1'' lies on the line of the cameras');
CREATE TABLE finds (
    label       INTEGER NOT NULL REFERENCES labels,  -- the solver that was hunted
    against     INTEGER NOT NULL REFERENCES labels,
    instance    INTEGER NOT NULL REFERENCES instances,
    parameters  INTEGER NOT NULL REFERENCES parameter_sets,
    seed        INTEGER NOT NULL,
    evaluations INTEGER NOT NULL,
    trials      INTEGER NOT NULL DEFAULT 1,  -- how many runs each label has
    PRIMARY KEY (label, against, instance, parameters)
) STRICT, WITHOUT ROWID;
INSERT INTO finds VALUES(28,27,9,9,1,200,1);
CREATE TABLE removals (
    digest      TEXT PRIMARY KEY,  -- a hash of the other columns
    removed_at  REAL NOT NULL,
    options     TEXT NOT NULL,     -- as a command line has them
    experiments TEXT NOT NULL,     -- the names of those that lost rows
    rows        INTEGER NOT NULL,  -- of `results`
    runs        INTEGER NOT NULL,  -- that no other row used
    limits      TEXT NOT NULL      -- of the runs that stayed, whose config may be gone: ;seconds/bytes;
) STRICT;
CREATE TABLE instances (
    id              INTEGER PRIMARY KEY,
    hash            TEXT NOT NULL UNIQUE,
    n               INTEGER NOT NULL,
    factorial_log10 REAL NOT NULL,  -- of n!, since SQLite may be built without logarithms
    planted_optimum REAL,           -- of sum-ratios
    negligible      REAL            -- NULL unless it is a table: a difference in sum-cost that counts as none
) STRICT;
INSERT INTO instances VALUES(1,'f7d04ee446f0cd93fc814711be1aae19',11,7.6011557180350184381,NULL,NULL);
INSERT INTO instances VALUES(2,'c67a38be8fc3c290a9dec06f26cecb99',4,1.3802112417116059184,NULL,NULL);
INSERT INTO instances VALUES(3,'96c2d6dbff3662105c7cf0f6612111f5',3,0.77815125038364352239,104.1325433090005248,NULL);
INSERT INTO instances VALUES(4,'1fd93a7ef7ad0dae7dd1fe899281c2c3',2,0.3010299956639811425,NULL,NULL);
INSERT INTO instances VALUES(5,'0360c11271d96e206b68fffab74dff0e',2,0.3010299956639811425,NULL,NULL);
INSERT INTO instances VALUES(6,'469f7119407739d4cdd850fd5e5dd849',1,0.0,NULL,NULL);
INSERT INTO instances VALUES(7,'0f1d292bd549c11f2005b06e78032edd',1,0.0,NULL,NULL);
INSERT INTO instances VALUES(8,'d14541bbdb76cb4f1d4dc2ff97e3f767',11,7.6011557180350184381,NULL,NULL);
INSERT INTO instances VALUES(9,'09519381f588abdafbfff0b1a4d13528',2,0.3010299956639811425,NULL,NULL);
INSERT INTO instances VALUES(10,'963c53253bb00eb8f67693c7e2ebaa28',12,8.6803369640826435471,NULL,NULL);
INSERT INTO instances VALUES(11,'bf8d3fc67d953ec035a67830ec7a138d',6,2.8573324964312680762,NULL,NULL);
INSERT INTO instances VALUES(12,'c43c58761210c16248cb1f415c911cad',14,10.940408352067716891,NULL,NULL);
INSERT INTO instances VALUES(13,'a5c7684b709b7ba59a06c2dd5592bc8d',3,0.77815125038364352239,NULL,0.0);
INSERT INTO instances VALUES(14,'04ba045a0246985044a356b772bd1cae',2,0.3010299956639811425,NULL,0.0);
CREATE TABLE instance_costs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    cost     REAL NOT NULL,
    PRIMARY KEY (instance, target, camera_a, camera_b)
) STRICT, WITHOUT ROWID;
INSERT INTO instance_costs VALUES(13,0,0,3,43.0);
INSERT INTO instance_costs VALUES(13,0,0,4,57.0);
INSERT INTO instance_costs VALUES(13,0,0,5,-10.0);
INSERT INTO instance_costs VALUES(13,0,1,3,-10.0);
INSERT INTO instance_costs VALUES(13,0,1,4,68.0);
INSERT INTO instance_costs VALUES(13,0,1,5,59.0);
INSERT INTO instance_costs VALUES(13,0,2,3,57.0);
INSERT INTO instance_costs VALUES(13,0,2,4,58.0);
INSERT INTO instance_costs VALUES(13,0,2,5,93.0);
INSERT INTO instance_costs VALUES(13,1,0,3,35.0);
INSERT INTO instance_costs VALUES(13,1,0,4,34.0);
INSERT INTO instance_costs VALUES(13,1,0,5,16.0);
INSERT INTO instance_costs VALUES(13,1,1,3,84.0);
INSERT INTO instance_costs VALUES(13,1,1,4,99.0);
INSERT INTO instance_costs VALUES(13,1,1,5,-13.0);
INSERT INTO instance_costs VALUES(13,1,2,3,16.0);
INSERT INTO instance_costs VALUES(13,1,2,4,100.0);
INSERT INTO instance_costs VALUES(13,1,2,5,24.0);
INSERT INTO instance_costs VALUES(13,2,0,3,34.0);
INSERT INTO instance_costs VALUES(13,2,0,4,65.0);
INSERT INTO instance_costs VALUES(13,2,0,5,66.0);
INSERT INTO instance_costs VALUES(13,2,1,3,73.0);
INSERT INTO instance_costs VALUES(13,2,1,4,35.0);
INSERT INTO instance_costs VALUES(13,2,1,5,19.0);
INSERT INTO instance_costs VALUES(13,2,2,3,55.0);
INSERT INTO instance_costs VALUES(13,2,2,4,94.0);
INSERT INTO instance_costs VALUES(13,2,2,5,91.0);
INSERT INTO instance_costs VALUES(14,0,0,1,1.0);
INSERT INTO instance_costs VALUES(14,0,2,3,1.0);
INSERT INTO instance_costs VALUES(14,1,0,2,1.0);
INSERT INTO instance_costs VALUES(14,1,1,3,1.0);
CREATE TABLE networks (
    id     INTEGER PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE  -- a hash of its rows in the next two tables
) STRICT;
INSERT INTO networks VALUES(1,'cac18f73c1c376465b69deb19271d917');
INSERT INTO networks VALUES(2,'9076991062def08322d95fcecc5c2fb4');
INSERT INTO networks VALUES(3,'80ab6567e64d5b5d1f1a177a607d7a3f');
CREATE TABLE network_cones (
    network  INTEGER NOT NULL REFERENCES networks,
    camera   INTEGER NOT NULL,  -- its position in instance_points
    range    REAL,              -- NULL for no limit
    fov      REAL NOT NULL,     -- degrees
    toward_x REAL NOT NULL,     -- a unit vector along the middle of the cone
    toward_y REAL NOT NULL,
    PRIMARY KEY (network, camera)
) STRICT, WITHOUT ROWID;
INSERT INTO network_cones VALUES(1,0,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,1,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,2,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,3,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,4,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,5,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,6,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,7,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,8,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,9,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,10,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,11,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,12,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,13,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(1,14,45.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(2,0,40.0,120.0,-1.0,0.0);
INSERT INTO network_cones VALUES(2,1,40.0,120.0,-0.76604444311897812447,-0.64278760968653925189);
INSERT INTO network_cones VALUES(2,2,40.0,120.0,-0.17364817766693035894,-0.98480775301220802031);
INSERT INTO network_cones VALUES(2,3,40.0,120.0,0.49999999999999994448,-0.86602540378443881863);
INSERT INTO network_cones VALUES(2,4,40.0,120.0,0.9396926207859084279,-0.34202014332566865739);
INSERT INTO network_cones VALUES(2,5,40.0,120.0,0.9396926207859084279,0.34202014332566865739);
INSERT INTO network_cones VALUES(2,6,40.0,120.0,0.49999999999999994448,0.86602540378443881863);
INSERT INTO network_cones VALUES(2,7,40.0,120.0,-0.17364817766693035894,0.98480775301220802031);
INSERT INTO network_cones VALUES(2,8,40.0,120.0,-0.76604444311897812447,0.64278760968653925189);
INSERT INTO network_cones VALUES(3,0,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,1,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,2,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,3,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,4,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,5,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,6,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,7,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,8,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,9,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,10,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,11,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,12,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,13,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,14,18.0,360.0,1.0,0.0);
INSERT INTO network_cones VALUES(3,15,18.0,360.0,1.0,0.0);
CREATE TABLE network_walls (
    network  INTEGER NOT NULL REFERENCES networks,
    position INTEGER NOT NULL,
    x1       REAL NOT NULL,
    y1       REAL NOT NULL,
    x2       REAL NOT NULL,
    y2       REAL NOT NULL,
    slack    REAL NOT NULL,  -- a point within this distance stands on it; 0 unless it was in degrees
    PRIMARY KEY (network, position)
) STRICT, WITHOUT ROWID;
CREATE TABLE instance_sight (
    instance INTEGER PRIMARY KEY REFERENCES instances,
    network  INTEGER REFERENCES networks,
    seen_by  TEXT  -- JSON: for each target, an array of the positions of its cameras
) STRICT;
INSERT INTO instance_sight VALUES(10,1,NULL);
INSERT INTO instance_sight VALUES(11,2,NULL);
INSERT INTO instance_sight VALUES(12,3,NULL);
CREATE UNIQUE INDEX solver_identity
    ON solvers (objective, algorithm, revision, settings, ifnull(epsilon, 0));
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
SELECT e.family, e.label, e.parameters, e.sample, e.current, g.*
FROM entries e
CROSS JOIN graded_runs g ON g.id = e.run;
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
CREATE VIEW skipped AS
SELECT x.name AS experiment, f.name AS family, o.file, o.line, o.label AS "group",
       iif(o.whole, 'the whole group: ', '') || o.cause AS cause
FROM plan_omissions o
CROSS JOIN families f ON f.id = o.family
CROSS JOIN experiment_names x ON x.id = f.experiment
ORDER BY 1, 2, 3, 4;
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
       s.objective, s.epsilon, s.algorithm, s.revision, s.settings,
       l.name || iif(min(s.tag) OVER everywhere = max(s.tag) OVER everywhere, '', '@' || s.tag)
           AS series
FROM labels l JOIN solvers s ON s.id = l.solver
WINDOW namesakes AS (PARTITION BY l.experiment, l.name, s.objective),
       everywhere AS (PARTITION BY l.name, s.objective);
CREATE VIEW worst AS
WITH sampled_to_optimum AS (
    SELECT x.name || '-worst' AS experiment, g.solver AS solver_id, max(g.gap) AS gap
    FROM graded g
    CROSS JOIN families f ON f.id = g.family
    CROSS JOIN experiment_names x ON x.id = f.experiment
    WHERE g.current AND g.finished AND NOT x.hunted
    GROUP BY 1, 2),
sampled_to_another AS (
    SELECT p.experiment, p.solver_id, p.against_id,
           max(iif(s.maximise, o.cost - r.cost, r.cost - o.cost) / o.cost) AS gap
    FROM (SELECT DISTINCT experiment, solver_id, against_id FROM graded_finds WHERE NOT to_optimum) p
    CROSS JOIN runs r ON r.solver = p.solver_id
    CROSS JOIN runs o ON (o.instance, o.solver, o.trial) = (r.instance, p.against_id, r.trial)
    CROSS JOIN solvers s ON s.id = r.solver
    CROSS JOIN entries e ON e.run = r.id
    CROSS JOIN families f ON f.id = e.family
    CROSS JOIN experiment_names x ON x.id = f.experiment
    WHERE e.current AND NOT x.hunted AND x.name || '-worst' = p.experiment
      AND r.status IN ('optimal', 'ok') AND o.status IN ('optimal', 'ok') AND o.cost > s.negligible
    GROUP BY 1, 2, 3)
SELECT w.experiment, w.objective, w.solver, w.epsilon, w.n,
       iif(w.to_optimum, a.gap, b.gap) AS sampled_gap, w.gap AS hunted_gap, w.guarantee,
       w.instance, w.evaluations, w.against
FROM graded_finds w
LEFT JOIN sampled_to_optimum a USING (experiment, solver_id)
LEFT JOIN sampled_to_another b USING (experiment, solver_id, against_id)
WHERE w.place = 1
ORDER BY w.experiment, NOT w.to_optimum, w.against, w.objective, w.solver, w.epsilon, w.n;
CREATE VIEW best_known AS
SELECT instance, objective,
       iif(maximise, max(optimum), min(optimum)) AS optimum,
       iif(maximise, min(bound), max(bound)) AS bound,
       iif(objective GLOB 'sum-cost*', (SELECT negligible FROM instances WHERE id = instance), 0)
           AS cancelled -- what is left of costs that cancel, and counts as 0
FROM (SELECT r.instance, s.objective, s.maximise,
             iif(r.status = 'optimal', r.cost, NULL) AS optimum, r.bound
      FROM runs r JOIN solvers s ON s.id = r.solver
      WHERE r.bound IS NOT NULL
      UNION ALL
      SELECT id, 'sum-ratios', 0, planted_optimum, planted_optimum
      FROM instances WHERE planted_optimum IS NOT NULL)
GROUP BY instance, objective
;
CREATE VIEW graded_finds AS
SELECT experiment, objective, solver, series, epsilon, n, instance, against, to_optimum,
       mean_gap AS gap, guarantee, seed, evaluations, current, label, run, against_run, solver_id,
       against_id,
       row_number() OVER (PARTITION BY label, n, against
                          ORDER BY mean_gap DESC NULLS LAST, evaluations DESC, instance, run) AS place,
       trials
FROM (SELECT *, iif(count(gap) OVER find = count(*) OVER find, avg(gap) OVER find, NULL) AS mean_gap,
             row_number() OVER (find ORDER BY gap DESC NULLS FIRST, run) AS turn
      FROM (SELECT x.name AS experiment, v.objective, v.variant AS solver, v.series, v.epsilon, i.n,
                   i.hash AS instance, iif(to_optimum, 'exact', w.variant) AS against, to_optimum,
                   -- Against another solver, a gap below 0 is a win.
                   CASE WHEN r.status NOT IN ('optimal', 'ok') OR o.status NOT IN ('optimal', 'ok') THEN NULL
                        WHEN r.cost = o.cost AND s.negligible = 0 THEN 0.0
                        WHEN o.cost <= s.negligible THEN NULL
                        WHEN abs(r.cost - o.cost) <= s.negligible THEN 0.0
                        WHEN to_optimum THEN abs(r.cost - o.cost) / o.cost
                        ELSE iif(s.maximise, o.cost - r.cost, r.cost - o.cost) / o.cost END AS gap,
                   iif(to_optimum, r.guarantee, NULL) AS guarantee, f.seed, f.evaluations, e.current,
                   f.label, r.id AS run, o.id AS against_run, r.solver AS solver_id,
                   o.solver AS against_id, f.trials, f.against AS yardstick, f.parameters, r.dissent
            FROM finds f
            CROSS JOIN labels l ON l.id = f.label
            CROSS JOIN (SELECT a.id, a.solver, a.name = 'exact' AND algorithm = 'exact' AS to_optimum
                        FROM labels a JOIN solvers ON solvers.id = a.solver) a ON a.id = f.against
            CROSS JOIN runs r ON (r.instance, r.solver) = (f.instance, l.solver)
            CROSS JOIN entries e ON (e.run, e.label, e.parameters) = (r.id, f.label, f.parameters)
            CROSS JOIN runs o
                ON (o.instance, o.solver, o.trial, o.dissent) = (f.instance, a.solver, r.trial, 0)
            CROSS JOIN solvers s ON s.id = l.solver
            CROSS JOIN instances i ON i.id = f.instance
            CROSS JOIN experiment_names x ON x.id = l.experiment
            JOIN variants v ON v.label = f.label
            JOIN variants w ON w.label = f.against)
      WINDOW find AS (PARTITION BY label, yardstick, instance, parameters, dissent))
WHERE turn = 1
;
CREATE VIEW graded_runs AS
SELECT s.objective, s.epsilon, r.*,
       b.optimum,
       r.status IN ('optimal', 'ok', 'infeasible') AS finished,
       -- Nothing is a share of an optimum or a bound that counts as 0. But where nobody can be
       -- tracked, a cost is exactly 0 and has no gap. A bound below 0 limits the gap only of a cost
       -- below 0, and no ratio is taken to an optimum below 0.
       CASE WHEN b.optimum > s.negligible + b.cancelled THEN r.cost / b.optimum
            WHEN abs(r.cost - b.optimum) <= b.cancelled AND s.negligible = 0 THEN 1.0 END AS ratio,
       CASE WHEN abs(b.optimum) > s.negligible + b.cancelled
                 THEN abs(r.cost - b.optimum) / abs(b.optimum)
            WHEN abs(r.cost - b.optimum) <= b.cancelled AND s.negligible = 0 THEN 0.0 END AS gap,
       CASE WHEN b.bound > s.negligible + b.cancelled OR r.cost < -b.cancelled
                 THEN abs(r.cost - b.bound) / abs(b.bound)
            WHEN abs(r.cost - b.bound) <= b.cancelled AND s.negligible = 0 THEN 0.0 END AS gap_bound,
       -- An optimum is proved to 1e-9. A promise is broken if any run beats it by more.
       CASE WHEN r.guarantee IS NULL OR r.cost IS NULL THEN NULL
            WHEN abs(r.cost - ifnull(b.optimum, b.bound))
                 <= (r.guarantee + 1e-9) * abs(ifnull(b.optimum, b.bound))
                    + s.negligible + b.cancelled
                 AND (b.optimum IS NOT NULL OR r.cost * b.bound >= 0) THEN 1
            WHEN b.optimum IS NOT NULL THEN 0
            WHEN EXISTS (SELECT 1 FROM runs o CROSS JOIN solvers os ON os.id = o.solver
                         WHERE o.instance = r.instance AND o.id <> r.id
                           AND os.objective = s.objective
                           AND iif(s.maximise, o.cost - r.cost, r.cost - o.cost)
                               > (r.guarantee + 1e-9) * abs(o.cost) + s.negligible) THEN 0
       END AS within_guarantee
FROM runs r
CROSS JOIN solvers s ON s.id = r.solver
LEFT JOIN best_known b ON b.instance = r.instance AND b.objective = s.objective
;
CREATE VIEW handovers AS
WITH frames AS MATERIALIZED (
    SELECT family, parameters, sample, dense_rank() OVER (ORDER BY family, setting, sample) AS sequence,
           -- As text, frame9 comes before frame10, and 9:59 before 10:00.
           row_number() OVER (PARTITION BY family, setting, sample
                              ORDER BY iif(typeof(label) = 'text', instr(label || ':', ':'), 0), label)
               AS number
    FROM (SELECT u.*, json_extract(p.json, '$.group') AS label,
                 json_remove(p.json, '$.n', '$.group') AS setting
          FROM (SELECT family, parameters, sample FROM plan_instances
                UNION SELECT family, parameters, sample FROM entries WHERE current) u
          CROSS JOIN parameter_sets p ON p.id = u.parameters)
    WHERE label NOT NULL),
solved AS MATERIALIZED (
    SELECT e.family, e.label, f.sequence, f.number, r.id AS run, r.instance, r.cost NOT NULL AS assigned,
           r.status IN ('optimal', 'ok') AS finished
    FROM entries e
    CROSS JOIN runs r ON r.id = e.run
    CROSS JOIN frames f ON (f.family, f.parameters, f.sample) = (e.family, e.parameters, e.sample)
    WHERE e.current AND r.trial = 1 AND r.dissent = 0),
followed AS (
    SELECT family, label, count(*) AS tracked, avg(value) AS mean_value,
           sum(iif(number = last_number + 1,
                   (a NOT IN (last_a, last_b)) + (b NOT IN (last_a, last_b)), 0)) AS handovers
    FROM (SELECT s.family, s.label, s.number, p.value, p.camera_a AS a, p.camera_b AS b,
                 lag(s.number) OVER walk AS last_number,
                 lag(p.camera_a) OVER walk AS last_a, lag(p.camera_b) OVER walk AS last_b
          FROM solved s CROSS JOIN pairings p ON p.run = s.run
          WHERE p.camera_a NOT NULL
          WINDOW walk AS (PARTITION BY s.label, s.sequence, p.target ORDER BY s.number))
    GROUP BY family, label)
SELECT x.name AS experiment, f.name AS family, v.objective, v.variant AS solver, v.epsilon, t.frames,
       ifnull(w.tracked, 0) AS tracked, t.targets - ifnull(w.tracked, 0) AS untracked,
       ifnull(w.handovers, 0) AS handovers, ifnull(w.tracked, 0.0) / (t.targets + 0.0) AS share_tracked,
       w.mean_value, t.unassigned, t.unfinished, t.sequences
FROM (SELECT s.family, s.label, sum(assigned) AS frames, sum(assigned * i.n) AS targets,
             sum(NOT assigned) AS unassigned, sum(assigned AND NOT finished) AS unfinished,
             count(DISTINCT sequence) AS sequences
      FROM solved s CROSS JOIN instances i ON i.id = s.instance
      GROUP BY s.family, s.label) t
LEFT JOIN followed w ON (w.family, w.label) = (t.family, t.label)
JOIN families f ON f.id = t.family
JOIN experiment_names x ON x.id = f.experiment
JOIN variants v ON v.label = t.label
ORDER BY 1, 2, 3, 4, 5
;
CREATE VIEW pairings AS
SELECT p.run, t.name AS target, a.name AS camera_a, b.name AS camera_b, p.value
FROM run_pairs p
CROSS JOIN runs r ON r.id = p.run
CROSS JOIN instance_points t
    ON t.instance = r.instance AND t.kind = 'target' AND t.position = p.target
LEFT JOIN instance_points a
    ON a.instance = r.instance AND a.kind = 'camera' AND a.position = p.camera_a
LEFT JOIN instance_points b
    ON b.instance = r.instance AND b.kind = 'camera' AND b.position = p.camera_b;
CREATE VIEW points AS
SELECT i.hash AS instance, p.kind, p.name AS id,
       iif(i.negligible IS NULL, p.x, NULL) AS x, iif(i.negligible IS NULL, p.y, NULL) AS y
FROM instances i JOIN instance_points p ON p.instance = i.id;
CREATE VIEW results AS
WITH keys AS NOT MATERIALIZED (
    SELECT e.run, x.name AS experiment, f.name AS family, p.json AS parameters, i.n,
           i.hash AS instance, s.objective, l.name AS solver, r.trial, e.sample, i.factorial_log10,
           e.current, e.label, x.hunted
    FROM entries e
    CROSS JOIN runs r ON r.id = e.run
    CROSS JOIN instances i ON i.id = r.instance
    CROSS JOIN solvers s ON s.id = r.solver
    CROSS JOIN labels l ON l.id = e.label
    CROSS JOIN parameter_sets p ON p.id = e.parameters
    CROSS JOIN families f ON f.id = e.family
    CROSS JOIN experiment_names x ON x.id = f.experiment)
SELECT k.run, k.experiment, k.family, k.parameters, k.n, k.instance, k.objective, k.solver,
       g.epsilon, k.trial, g.status, g.message,
       g.cost, g.bound, g.optimum, g.ratio, g.gap, g.gap_bound, g.guarantee,
       g.within_guarantee, g.candidates, g.candidates_bound_log10, g.evaluated,
       g.wall_seconds, g.cpu_seconds, g.peak_memory_bytes,
       g.finished, v.variant, v.algorithm, v.revision, v.settings, k.sample, k.factorial_log10,
       (SELECT host FROM environments WHERE id = g.environment) AS host,
       (SELECT version FROM environments WHERE id = g.environment) AS version,
       (SELECT build FROM environments WHERE id = g.environment) AS build,
       k.current, v.series,
       (SELECT workers FROM environments WHERE id = g.environment) AS workers,
       (SELECT cores FROM environments WHERE id = g.environment) AS cores,
       k.hunted, g.reported,
       iif(g.cost IS NULL, NULL, (SELECT count(*) FROM run_pairs WHERE run = k.run AND camera_a >= 0))
           AS tracked
FROM (SELECT * FROM keys
      UNION ALL SELECT DISTINCT keys.* FROM keys, entries, entries WHERE 0) k
CROSS JOIN graded_runs g ON g.id = k.run
LEFT JOIN variants v ON v.label = k.label;
COMMIT;
