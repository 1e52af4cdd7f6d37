-- Only the views `results` and `speedups` are a contract; a later migration may reshape any table.

CREATE TABLE builds (
    id INTEGER PRIMARY KEY,
    version TEXT NOT NULL,
    revision TEXT NOT NULL,     -- of git, when these sources were first seen
    source_hash TEXT NOT NULL,
    compiler TEXT NOT NULL,     -- with the build type and flags
    cuda TEXT NOT NULL,         -- the toolkit's version; empty without one
    UNIQUE (source_hash, compiler, cuda)
);

CREATE TABLE machines (
    id INTEGER PRIMARY KEY,
    cpu TEXT NOT NULL,
    cores INTEGER NOT NULL,
    vectors TEXT NOT NULL,      -- the widest vector instructions in use
    gpu TEXT NOT NULL,          -- empty without one
    system TEXT NOT NULL,
    UNIQUE (cpu, cores, vectors, gpu, system)
);

-- Each experiment as it was last run.
CREATE TABLE experiments (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    profile TEXT NOT NULL,
    definition TEXT NOT NULL,   -- the YAML
    report TEXT NOT NULL        -- JSON: its report section, with the text of each file of published figures
);

CREATE TABLE instances (
    id INTEGER PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,  -- of `json`
    name TEXT NOT NULL,
    problem TEXT NOT NULL,
    items INTEGER NOT NULL,
    types INTEGER NOT NULL,
    axes TEXT NOT NULL,         -- JSON: the generator and its parameters, or the file and number; and overrides
    json TEXT NOT NULL
);

CREATE TABLE configs (
    id INTEGER PRIMARY KEY,
    solver TEXT NOT NULL,
    parameters TEXT NOT NULL,   -- JSON, with every default filled in
    budget TEXT NOT NULL,       -- JSON
    repeats INTEGER NOT NULL,   -- 0 if not timed
    UNIQUE (solver, parameters, budget, repeats)
);

CREATE TABLE plan_configs (
    experiment_id INTEGER NOT NULL REFERENCES experiments,
    config_id INTEGER NOT NULL REFERENCES configs,
    label TEXT NOT NULL,
    baseline_id INTEGER REFERENCES configs,  -- NULL if not timed
    PRIMARY KEY (experiment_id, config_id)
) WITHOUT ROWID;

-- The matrix, so that a report can tell what is missing.
CREATE TABLE plan_runs (
    experiment_id INTEGER NOT NULL REFERENCES experiments,
    position INTEGER NOT NULL,
    part TEXT NOT NULL,
    instance_id INTEGER NOT NULL REFERENCES instances,
    config_id INTEGER NOT NULL REFERENCES configs,
    seed INTEGER NOT NULL,
    excluded TEXT,              -- why the profile leaves this run out
    PRIMARY KEY (experiment_id, position)
) WITHOUT ROWID;

-- Only packings that passed the verifier.
CREATE TABLE packings (
    id INTEGER PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,  -- of `json`
    json TEXT NOT NULL
);

CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,  -- a run's id is never given to another
    experiment_id INTEGER NOT NULL REFERENCES experiments,
    instance_id INTEGER NOT NULL REFERENCES instances,
    config_id INTEGER NOT NULL REFERENCES configs,
    seed INTEGER NOT NULL,
    build_id INTEGER NOT NULL REFERENCES builds,
    machine_id INTEGER NOT NULL REFERENCES machines,
    finished_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
    status TEXT NOT NULL
        CHECK (status = 'ok' OR status IN ('invalid', 'timeout', 'memory', 'crashed', 'unsupported', 'skipped')),
    reason TEXT,
    threads INTEGER NOT NULL,
    wall_s REAL,                -- the median, where there are repeats
    cpu_s REAL,
    evaluations INTEGER,
    bound REAL,
    objective REAL,
    packed INTEGER,             -- items
    bins INTEGER,
    fill REAL,                  -- the packed volume over that of the containers used, or of the strip used
    packing_id INTEGER REFERENCES packings,
    UNIQUE (experiment_id, instance_id, config_id, seed)
);

CREATE TABLE timings (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    repeat INTEGER NOT NULL,
    wall_s REAL NOT NULL,
    cpu_s REAL NOT NULL,
    PRIMARY KEY (run_id, repeat)
) WITHOUT ROWID;

CREATE TABLE improvements (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    step INTEGER NOT NULL,
    seconds REAL NOT NULL,
    evaluations INTEGER NOT NULL,
    objective REAL NOT NULL,
    PRIMARY KEY (run_id, step)
) WITHOUT ROWID;

CREATE VIEW results AS
SELECT r.id AS run_id, e.name AS experiment, i.name AS instance, i.items, i.problem, c.solver, c.parameters AS config,
       r.seed, r.status, r.objective, r.bound, r.wall_s, r.cpu_s, r.evaluations, p.hash AS packing_hash,
       r.reason, r.packed, r.bins, r.fill, r.threads, c.budget, i.axes, r.build_id, r.machine_id, r.finished_at
FROM runs r
JOIN experiments e ON e.id = r.experiment_id
JOIN instances i ON i.id = r.instance_id
JOIN configs c ON c.id = r.config_id
LEFT JOIN packings p ON p.id = r.packing_id;

CREATE VIEW speedups AS
WITH ranked AS (
    SELECT r.experiment_id, r.instance_id, r.config_id, pc.baseline_id, r.wall_s,
           row_number() OVER (seeds ORDER BY r.wall_s) AS place, count(*) OVER seeds AS places
    FROM runs r JOIN plan_configs pc USING (experiment_id, config_id)
    WHERE r.status = 'ok' AND pc.baseline_id IS NOT NULL
    WINDOW seeds AS (PARTITION BY r.experiment_id, r.instance_id, r.config_id)
), medians AS (
    SELECT experiment_id, instance_id, config_id, baseline_id, avg(wall_s) AS wall_s
    FROM ranked WHERE place IN ((places + 1) / 2, places / 2 + 1)
    GROUP BY experiment_id, instance_id, config_id
)
SELECT e.name AS experiment, i.name AS instance, i.items, c.solver, json_extract(c.parameters, '$.backend') AS backend,
       b.wall_s AS baseline_s, m.wall_s, b.wall_s / m.wall_s AS speedup, c.parameters AS config, i.axes
FROM medians m
LEFT JOIN medians b
       ON b.experiment_id = m.experiment_id AND b.instance_id = m.instance_id AND b.config_id = m.baseline_id
JOIN experiments e ON e.id = m.experiment_id
JOIN instances i ON i.id = m.instance_id
JOIN configs c ON c.id = m.config_id;
