-- The experiment of the finds of experiment ?1, if the two plans disagree on what a name stands for.
SELECT w.id
FROM experiment_names x
CROSS JOIN experiment_names w ON w.name = x.name || '-worst' AND w.hunted
CROSS JOIN labels h ON h.experiment = w.id
CROSS JOIN solvers hs ON hs.id = h.solver
CROSS JOIN labels r ON r.experiment = x.id AND r.name = h.name AND r.planned
CROSS JOIN solvers rs ON rs.id = r.solver
WHERE x.id = ?1 AND NOT x.hunted AND rs.objective = hs.objective AND rs.epsilon IS hs.epsilon
  AND h.planned <> EXISTS (SELECT 1 FROM labels WHERE experiment = x.id AND planned
                                                  AND solver = h.solver AND name = h.name)
