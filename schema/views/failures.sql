-- Every run that did not finish, and why.
CREATE VIEW failures AS
SELECT run, experiment, family, n, instance, objective, variant AS solver, epsilon, trial,
       status, message
FROM results
WHERE NOT finished
ORDER BY status = 'not_applicable', experiment, family, objective, variant, epsilon, n, instance,
         trial;
