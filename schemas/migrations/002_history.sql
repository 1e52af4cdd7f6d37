-- Keeps a run that another has replaced, and adds what outside solvers and replay need.

CREATE TABLE new_runs (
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
    packed_share REAL,          -- of the items' volume; NULL in a run from format 1
    clock_readings INTEGER,     -- the work of a run that time ended within its first evaluation
    program TEXT,               -- of an outside solver: the hash of its files
    peak_mb REAL,               -- likewise: the memory of its processes
    output TEXT,                -- likewise: the end of what they printed
    retired INTEGER NOT NULL DEFAULT 0,  -- its own id, once another run has taken its place
    UNIQUE (experiment_id, instance_id, config_id, seed, retired)
);

INSERT INTO new_runs SELECT *, NULL, NULL, NULL, NULL, NULL, 0 FROM runs;
DELETE FROM sqlite_sequence WHERE name = 'new_runs';
INSERT INTO sqlite_sequence SELECT 'new_runs', seq FROM sqlite_sequence WHERE name = 'runs';
DROP VIEW results;
DROP VIEW speedups;
DROP TABLE runs;
-- So that a user's own views, which lack their tables just now, do not stop it.
PRAGMA legacy_alter_table = ON;
ALTER TABLE new_runs RENAME TO runs;
PRAGMA legacy_alter_table = OFF;

CREATE VIEW run_history AS
SELECT r.id AS run_id, e.name AS experiment, i.name AS instance, i.items, i.problem, c.solver, c.parameters AS config,
       r.seed, r.status, r.objective, r.bound, r.wall_s, r.cpu_s, r.evaluations, p.hash AS packing_hash,
       r.reason, r.packed, r.bins, r.fill, r.threads, c.budget, i.axes, r.build_id, r.machine_id, r.finished_at,
       r.program, r.peak_mb, r.output, r.retired = 0 AS is_current
FROM runs r
JOIN experiments e ON e.id = r.experiment_id
JOIN instances i ON i.id = r.instance_id
JOIN configs c ON c.id = r.config_id
LEFT JOIN packings p ON p.id = r.packing_id;

CREATE VIEW results AS
SELECT run_id, experiment, instance, items, problem, solver, config, seed, status, objective, bound, wall_s, cpu_s,
       evaluations, packing_hash, reason, packed, bins, fill, threads, budget, axes, build_id, machine_id, finished_at,
       program, peak_mb, output
FROM run_history WHERE is_current;

CREATE VIEW speedups AS
WITH ranked AS (
    SELECT r.experiment_id, r.instance_id, r.config_id, pc.baseline_id, r.wall_s,
           row_number() OVER (seeds ORDER BY r.wall_s) AS place, count(*) OVER seeds AS places
    FROM runs r JOIN plan_configs pc USING (experiment_id, config_id)
    WHERE r.retired = 0 AND r.status = 'ok' AND pc.baseline_id IS NOT NULL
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
