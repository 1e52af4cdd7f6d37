-- A speed-up divides only times from one machine.
DROP VIEW speedups;
CREATE VIEW speedups AS
WITH ranked AS (
    SELECT r.experiment_id, r.instance_id, r.config_id, pc.baseline_id, r.wall_s, r.machine_id,
           row_number() OVER (seeds ORDER BY r.wall_s) AS place, count(*) OVER seeds AS places
    FROM runs r JOIN plan_configs pc USING (experiment_id, config_id)
    WHERE r.retired = 0 AND r.status = 'ok' AND pc.baseline_id IS NOT NULL
    WINDOW seeds AS (PARTITION BY r.experiment_id, r.instance_id, r.config_id)
), medians AS (
    SELECT experiment_id, instance_id, config_id, baseline_id,
           avg(wall_s) FILTER (WHERE place IN ((places + 1) / 2, places / 2 + 1)) AS wall_s,
           iif(min(machine_id) = max(machine_id), min(machine_id), NULL) AS machine_id
    FROM ranked GROUP BY experiment_id, instance_id, config_id
)
SELECT e.name AS experiment, i.name AS instance, i.items, c.solver, json_extract(c.parameters, '$.backend') AS backend,
       b.wall_s AS baseline_s, m.wall_s, b.wall_s / m.wall_s AS speedup, c.parameters AS config, i.axes
FROM medians m
LEFT JOIN medians b ON (b.experiment_id, b.instance_id, b.config_id, b.machine_id)
                     = (m.experiment_id, m.instance_id, m.baseline_id, m.machine_id)
JOIN experiments e ON e.id = m.experiment_id
JOIN instances i ON i.id = m.instance_id
JOIN configs c ON c.id = m.config_id;
