-- A run may have several rows. The first is the one to show.
SELECT * FROM results WHERE run = ?1
ORDER BY NOT current, hunted, experiment, family, variant, parameters, sample
