SELECT run, seconds, cost FROM run_improvements ORDER BY run, seconds
