SELECT experiment, run, family, n, objective, solver, epsilon AS eps, status, message FROM failures
