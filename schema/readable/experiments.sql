SELECT experiment, families, instances, runs, finished, configured_at AS configured,
       trim(description, char(10, 32)) AS description
FROM experiments
