-- A config whose rows are gone is no longer complete, and `run` makes them again.
UPDATE plans SET completed = 0 WHERE experiment IN (
    SELECT experiment FROM families WHERE id IN (SELECT family FROM doomed WHERE current));

DELETE FROM finds WHERE (label, against, instance, parameters)
    IN (SELECT label, against, instance, parameters FROM uses WHERE goes);
DELETE FROM entries WHERE (run, family, label, parameters, sample)
    IN (SELECT run, family, label, parameters, sample FROM doomed);

DELETE FROM run_pairs WHERE run IN doomed_runs;
DELETE FROM run_improvements WHERE run IN doomed_runs;
DELETE FROM certificate_prices WHERE run IN doomed_runs;
DELETE FROM certificate_branches WHERE run IN doomed_runs;
DELETE FROM certificate_trees WHERE run IN doomed_runs;
DELETE FROM runs WHERE id IN doomed_runs;
UPDATE runs SET dissent = (SELECT count(*) FROM runs o
                           WHERE (o.instance, o.solver, o.trial) = (runs.instance, runs.solver, runs.trial)
                             AND o.dissent < runs.dissent)
WHERE dissent > 0;

DELETE FROM plan_instances WHERE family IN (SELECT id FROM families WHERE experiment IN wiped);
DELETE FROM plan_omissions WHERE family IN (SELECT id FROM families WHERE experiment IN wiped);
DELETE FROM plans WHERE experiment IN wiped;
DELETE FROM configs WHERE experiment IN wiped;
DELETE FROM labels WHERE experiment IN wiped;
DELETE FROM experiment_names WHERE id IN wiped;

-- What nothing refers to any more. An old label would keep the tags on its namesakes.
DELETE FROM labels WHERE NOT planned AND id NOT IN (SELECT label FROM entries);
DELETE FROM families WHERE id NOT IN (SELECT family FROM entries UNION SELECT family FROM plan_instances
                                      UNION SELECT family FROM plan_omissions);
DELETE FROM solvers WHERE id NOT IN (SELECT solver FROM labels UNION SELECT solver FROM runs);
DELETE FROM environments WHERE id NOT IN (SELECT environment FROM runs);
DELETE FROM parameter_sets
WHERE id NOT IN (SELECT parameters FROM entries UNION SELECT parameters FROM plan_instances);

CREATE TEMP TABLE unused AS
SELECT id FROM instances WHERE NOT EXISTS (SELECT 1 FROM runs WHERE instance = instances.id);
DELETE FROM instance_points WHERE instance IN unused;
DELETE FROM planted_pairs WHERE instance IN unused;
DELETE FROM instance_costs WHERE instance IN unused;
DELETE FROM instance_sight WHERE instance IN unused;
DELETE FROM instances WHERE id IN unused;

CREATE TEMP TABLE unused_networks AS SELECT id FROM networks EXCEPT SELECT network FROM instance_sight;
DELETE FROM network_cones WHERE network IN unused_networks;
DELETE FROM network_walls WHERE network IN unused_networks;
DELETE FROM networks WHERE id IN unused_networks;
