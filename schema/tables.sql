-- Format 3 of a foadb database. docs/database.md describes it for users, and docs/development.md
-- says how to change it.
--
-- An unknown value is NULL. Times are seconds, and dates are seconds since 1970. A default is what
-- a row of an earlier format gets.

CREATE TABLE experiment_names (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    hunted INTEGER NOT NULL DEFAULT 0,  -- 1 if it holds what hunts found, and is named NAME-worst
    digest TEXT NOT NULL DEFAULT ''  -- a hash of its name and finds, and of a latest config with no plan
) STRICT;

-- Every text that an experiment has been run with.
CREATE TABLE configs (
    id          INTEGER PRIMARY KEY,
    experiment  INTEGER NOT NULL REFERENCES experiment_names,
    description TEXT,
    text        TEXT NOT NULL,
    used_at     REAL NOT NULL,  -- when it last became the experiment's current text
    UNIQUE (experiment, text)
) STRICT;

CREATE TABLE families (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    name       TEXT NOT NULL,
    UNIQUE (experiment, name)
) STRICT;

-- A point of a family's grid: the seed, n and layouts, or the file and group.
CREATE TABLE parameter_sets (
    id   INTEGER PRIMARY KEY,
    json TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE instances (
    id              INTEGER PRIMARY KEY,
    hash            TEXT NOT NULL UNIQUE,
    n               INTEGER NOT NULL,
    factorial_log10 REAL NOT NULL,  -- of n!, since SQLite may be built without logarithms
    planted_optimum REAL,           -- of sum-ratios
    negligible      REAL            -- NULL unless it is a table: a difference in sum-cost that counts as none
) STRICT;

CREATE TABLE instance_points (
    instance INTEGER NOT NULL REFERENCES instances,
    kind     TEXT NOT NULL,     -- camera or target
    position INTEGER NOT NULL,  -- among its kind, from 0
    name     TEXT NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL,
    PRIMARY KEY (instance, kind, position)
) STRICT, WITHOUT ROWID;

-- The triples that a table allows, with camera_a < camera_b. Targets and cameras are positions in
-- instance_points, where a table has 0 for each coordinate.
CREATE TABLE instance_costs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    cost     REAL NOT NULL,
    PRIMARY KEY (instance, target, camera_a, camera_b)
) STRICT, WITHOUT ROWID;

-- The cones and walls of a camera network. The frames of a scene share them.
CREATE TABLE networks (
    id     INTEGER PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE  -- a hash of its rows in the next two tables
) STRICT;

-- A network has a row for each camera, or none.
CREATE TABLE network_cones (
    network  INTEGER NOT NULL REFERENCES networks,
    camera   INTEGER NOT NULL,  -- its position in instance_points
    range    REAL,              -- NULL for no limit
    fov      REAL NOT NULL,     -- degrees
    toward_x REAL NOT NULL,     -- a unit vector along the middle of the cone
    toward_y REAL NOT NULL,
    PRIMARY KEY (network, camera)
) STRICT, WITHOUT ROWID;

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

-- Only an instance in which some camera does not see some target has a row. Both columns must allow
-- a camera to see a target, and NULL allows all.
CREATE TABLE instance_sight (
    instance INTEGER PRIMARY KEY REFERENCES instances,
    network  INTEGER REFERENCES networks,
    seen_by  TEXT  -- JSON: for each target, an array of the positions of its cameras
) STRICT;

-- The assignment that meets planted_optimum. Targets and cameras are positions.
CREATE TABLE planted_pairs (
    instance INTEGER NOT NULL REFERENCES instances,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (instance, target)
) STRICT, WITHOUT ROWID;

-- A solver with everything that decides its answer on an instance.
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

-- UNIQUE would take two NULL epsilons as different.
CREATE UNIQUE INDEX solver_identity
    ON solvers (objective, algorithm, revision, settings, ifnull(epsilon, 0));

-- What an experiment calls a solver.
CREATE TABLE labels (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment_names,
    solver     INTEGER NOT NULL REFERENCES solvers,
    name       TEXT NOT NULL,
    planned    INTEGER NOT NULL DEFAULT 0,  -- 1 if the experiment's plan has it
    UNIQUE (experiment, solver, name)
) STRICT;

-- Where, with what, and under which limits a run was made.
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
    certificate            TEXT,  -- prices, pooling, floor, exhaustion, tree, cover or parts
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

-- Targets and cameras are positions in instance_points. A target with no pair has -1 for both.
CREATE TABLE run_pairs (
    run      INTEGER NOT NULL REFERENCES runs,
    target   INTEGER NOT NULL,
    camera_a INTEGER NOT NULL,
    camera_b INTEGER NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (run, target)
) STRICT, WITHOUT ROWID;

-- The trace of a run: its best cost and bound from each time on. A run of an earlier format has none,
-- and neither has one that ended within a millisecond.
CREATE TABLE run_improvements (
    run     INTEGER NOT NULL REFERENCES runs,
    seconds REAL NOT NULL,
    cost    REAL NOT NULL,
    bound   REAL,
    PRIMARY KEY (run, seconds)
) STRICT, WITHOUT ROWID;

-- See docs/certificates.md. On a line, side 0 is the left, and ranks count from the middle outwards.
-- In the plane and in a network, side 0 has the cameras' prices, and the rank is a camera's position.
CREATE TABLE certificate_prices (
    run   INTEGER NOT NULL REFERENCES runs,
    node  INTEGER NOT NULL,
    side  INTEGER NOT NULL,
    rank  INTEGER NOT NULL,
    price REAL NOT NULL,
    PRIMARY KEY (run, node, side, rank)
) STRICT, WITHOUT ROWID;

CREATE TABLE certificate_branches (
    run         INTEGER NOT NULL REFERENCES runs,
    node        INTEGER NOT NULL,
    target      INTEGER NOT NULL,
    side        INTEGER NOT NULL,
    rank        INTEGER NOT NULL,
    below_first INTEGER NOT NULL,
    PRIMARY KEY (run, node)
) STRICT, WITHOUT ROWID;

-- A tree that branches, in place of its rows in the two tables above. Format 1 has only the rows.
CREATE TABLE certificate_trees (
    run      INTEGER PRIMARY KEY REFERENCES runs,
    prices   INTEGER NOT NULL,  -- how many rows of each it holds
    branches INTEGER NOT NULL,
    packed   BLOB NOT NULL
) STRICT;

-- A run is done once, and belongs to every family, frame and file that asks for it.
CREATE TABLE entries (
    run        INTEGER NOT NULL REFERENCES runs,
    family     INTEGER NOT NULL REFERENCES families,
    label      INTEGER NOT NULL REFERENCES labels,
    parameters INTEGER NOT NULL REFERENCES parameter_sets,
    sample     INTEGER NOT NULL,  -- the instance's index at those parameters, from 1
    current    INTEGER NOT NULL DEFAULT 1,  -- 1 if the experiment's latest config asks for it
    PRIMARY KEY (run, family, label, parameters, sample)
) STRICT, WITHOUT ROWID;

-- The config that an experiment was last run with. What its text does not say, which is how its
-- programs and data files then were, is in labels.planned and plan_instances. Format 1 has none.
CREATE TABLE plans (
    experiment INTEGER PRIMARY KEY REFERENCES experiment_names,
    config     INTEGER NOT NULL REFERENCES configs,
    digest     TEXT NOT NULL,     -- a hash of the experiment's name, the text, and those rows
    planned_at REAL NOT NULL,
    completed  INTEGER NOT NULL   -- 1 once a run of the whole config has come to its end
) STRICT;

-- Each instance of a plan that has points from a file, whether or not it has been run.
CREATE TABLE plan_instances (
    family     INTEGER NOT NULL REFERENCES families,
    parameters INTEGER NOT NULL REFERENCES parameter_sets,
    sample     INTEGER NOT NULL,
    hash       TEXT NOT NULL,
    PRIMARY KEY (family, parameters, sample, hash)
) STRICT, WITHOUT ROWID;

-- The rows and groups of a plan's data files that `invalid: skip` left out.
CREATE TABLE plan_omissions (
    family INTEGER NOT NULL REFERENCES families,
    file   TEXT NOT NULL,  -- as the config has it
    line   INTEGER NOT NULL,
    label  TEXT,           -- of the group
    whole  INTEGER NOT NULL,  -- 1 for a group, and 0 for a row
    cause  TEXT NOT NULL
) STRICT;

-- What a search of `hunt` ended with. Both labels have an entry for the instance, with these
-- parameters. The experiment's configs and plan are those that were hunted with.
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

-- Each time that `remove` took rows away, here or in a database that was merged in.
CREATE TABLE removals (
    digest      TEXT PRIMARY KEY,  -- a hash of the other columns
    removed_at  REAL NOT NULL,
    options     TEXT NOT NULL,     -- as a command line has them
    experiments TEXT NOT NULL,     -- the names of those that lost rows
    rows        INTEGER NOT NULL,  -- of `results`
    runs        INTEGER NOT NULL,  -- that no other row used
    limits      TEXT NOT NULL      -- of the runs that stayed, whose config may be gone: ;seconds/bytes;
) STRICT;
