-- Each experiment with its current config.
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
