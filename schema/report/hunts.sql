-- The experiments that hold finds.
SELECT name FROM experiment_names WHERE hunted ORDER BY 1
