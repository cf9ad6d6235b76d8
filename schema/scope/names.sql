-- The names that a filter may give. ?1 is 0 for experiments, 1 for families, 2 for objectives and 3
-- for solvers, which also go by their tags where a name has stood for several.
SELECT name FROM experiment_names WHERE ?1 = 0
UNION SELECT name FROM families WHERE ?1 = 1
UNION SELECT objective FROM variants WHERE ?1 = 2
UNION SELECT series FROM variants WHERE ?1 = 3
ORDER BY 1
