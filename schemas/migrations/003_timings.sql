-- Gives speed-ups an interval, records what disturbed a timed run, and tells which runs are the present plan's.
-- Keeps what users' generators wrote, and each experiment's own axes of an instance.

ALTER TABLE runs ADD COLUMN batch INTEGER;        -- of a timed run: the calls whose mean is one repeat
ALTER TABLE runs ADD COLUMN redone INTEGER;       -- likewise: the repeats that were disturbed, and done again
ALTER TABLE runs ADD COLUMN other_load REAL;      -- likewise: the cores that other programs used meanwhile
ALTER TABLE runs ADD COLUMN stolen REAL;          -- likewise: those that the host of a virtual machine withheld
ALTER TABLE runs ADD COLUMN disturbance TEXT;     -- likewise: why its time is in doubt; NULL if it is not
ALTER TABLE runs ADD COLUMN program_is_whole INTEGER;  -- 1 if `program` also covers modules and watched folders
ALTER TABLE runs ADD COLUMN taken_from TEXT;      -- the experiment that did it, if this row is a copy

CREATE TABLE generated (
    command TEXT NOT NULL,      -- with its parameters filled in
    program TEXT NOT NULL,      -- the hash of its files
    json TEXT NOT NULL,         -- as it was written
    UNIQUE (command, program)
);

-- Two experiments may tag one instance differently. Without a row here, its axes are those in `instances`.
CREATE TABLE plan_instances (
    experiment_id INTEGER NOT NULL REFERENCES experiments,
    instance_id INTEGER NOT NULL REFERENCES instances,
    axes TEXT NOT NULL,
    PRIMARY KEY (experiment_id, instance_id)
) WITHOUT ROWID;

CREATE VIEW experiment_instances AS
SELECT e.id AS experiment_id, i.id, i.hash, i.name, i.problem, i.items, i.types,
       coalesce((SELECT axes FROM plan_instances WHERE (experiment_id, instance_id) = (e.id, i.id)), i.axes) AS axes
FROM experiments e, instances i;

CREATE INDEX plan_runs_by_place ON plan_runs (experiment_id, instance_id, config_id, seed);

DROP VIEW speedups;
DROP VIEW results;
DROP VIEW run_history;

CREATE VIEW run_history AS
SELECT r.id AS run_id, e.name AS experiment, i.name AS instance, i.items, i.problem, c.solver, c.parameters AS config,
       r.seed, r.status, r.objective, r.bound, r.wall_s, r.cpu_s, r.evaluations, p.hash AS packing_hash,
       r.reason, r.packed, r.bins, r.fill, r.threads, c.budget, i.axes, r.build_id, r.machine_id, r.finished_at,
       r.program, r.peak_mb, r.output, r.retired = 0 AS is_current,
       EXISTS (SELECT 1 FROM plan_runs m WHERE (m.experiment_id, m.instance_id, m.config_id, m.seed)
                                             = (r.experiment_id, r.instance_id, r.config_id, r.seed)) AS is_planned,
       r.disturbance, r.other_load, r.stolen, r.taken_from
FROM runs r
JOIN experiments e ON e.id = r.experiment_id
JOIN experiment_instances i ON (i.experiment_id, i.id) = (r.experiment_id, r.instance_id)
JOIN configs c ON c.id = r.config_id
LEFT JOIN packings p ON p.id = r.packing_id;

CREATE VIEW results AS
SELECT run_id, experiment, instance, items, problem, solver, config, seed, status, objective, bound, wall_s, cpu_s,
       evaluations, packing_hash, reason, packed, bins, fill, threads, budget, axes, build_id, machine_id, finished_at,
       program, peak_mb, output, is_planned, disturbance, other_load, stolen, taken_from
FROM run_history WHERE is_current;

-- A run and its baseline take turns, so their repeats pair up. `squares` sums the squared deviations of the logarithms
-- of the pairs' ratios.
CREATE VIEW run_spreads AS
SELECT run_id, count(*) AS pairs, max(0.0, sum(ratio * ratio) - sum(ratio) * avg(ratio)) AS squares
FROM (SELECT r.id AS run_id, ln(theirs.wall_s / own.wall_s) AS ratio
      FROM runs r CROSS JOIN plan_configs pc USING (experiment_id, config_id)
      CROSS JOIN runs b ON (b.experiment_id, b.instance_id, b.config_id, b.seed, b.retired, b.machine_id, b.status)
                   = (r.experiment_id, r.instance_id, pc.baseline_id, r.seed, 0, r.machine_id, 'ok')
      JOIN timings own ON own.run_id = r.id
      JOIN timings theirs ON (theirs.run_id, theirs.repeat) = (b.id, own.repeat)
      WHERE pc.baseline_id IS NOT NULL AND r.retired = 0 AND r.status = 'ok' AND own.wall_s > 0 AND theirs.wall_s > 0)
GROUP BY run_id;

-- The interval is Student's on those logarithms, times 1.2533 for a median; reports/inference/intervals.hpp has the
-- same. A speed-up divides only times from one machine.
CREATE VIEW speedups AS
WITH ranked AS (
    SELECT r.experiment_id, r.instance_id, r.config_id, pc.baseline_id, r.wall_s, r.machine_id, r.threads, s.pairs, s.squares,
           row_number() OVER (seeds ORDER BY r.wall_s) AS place, count(*) OVER seeds AS places
    FROM runs r JOIN plan_configs pc USING (experiment_id, config_id) LEFT JOIN run_spreads s ON s.run_id = r.id
    WHERE r.retired = 0 AND r.status = 'ok' AND pc.baseline_id IS NOT NULL
    WINDOW seeds AS (PARTITION BY r.experiment_id, r.instance_id, r.config_id)
), medians AS (
    SELECT experiment_id, instance_id, config_id, baseline_id, max(threads) AS threads,
           avg(wall_s) FILTER (WHERE place IN ((places + 1) / 2, places / 2 + 1)) AS wall_s,
           iif(min(machine_id) = max(machine_id), min(machine_id), NULL) AS machine_id,
           sum(pairs) AS pairs, sum(squares) AS squares, nullif(1.0 * sum(pairs - 1), 0) AS df
    FROM ranked GROUP BY experiment_id, instance_id, config_id
), spread AS (
    SELECT *, exp(1.2533 * sqrt(squares / df / pairs)
                  * CASE df WHEN 1 THEN 12.706 WHEN 2 THEN 4.303 WHEN 3 THEN 3.182
                            ELSE 1.95996 + (2.3723 + (2.8225 + (2.5558 + 1.59 / df) / df) / df) / df END) AS factor
    FROM medians
)
SELECT e.name AS experiment, i.name AS instance, i.items, c.solver, json_extract(c.parameters, '$.backend') AS backend,
       b.wall_s AS baseline_s, m.wall_s, b.wall_s / m.wall_s AS speedup, c.parameters AS config, i.axes, m.threads,
       b.wall_s / m.wall_s / m.factor AS low, b.wall_s / m.wall_s * m.factor AS high
FROM spread m
LEFT JOIN medians b ON (b.experiment_id, b.instance_id, b.config_id, b.machine_id)
                     = (m.experiment_id, m.instance_id, m.baseline_id, m.machine_id)
JOIN experiments e ON e.id = m.experiment_id
JOIN experiment_instances i ON (i.experiment_id, i.id) = (m.experiment_id, m.instance_id)
JOIN configs c ON c.id = m.config_id;
