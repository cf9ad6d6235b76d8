-- Those with rows, if any has some. An experiment of finds counts only if there is no other.
WITH listed AS MATERIALIZED (
    SELECT e.*, (runs = 0) * 2 + x.hunted AS rank
    FROM experiments e JOIN experiment_names x ON x.name = e.experiment)
SELECT experiment, description, substr(config, 1, 50000), length(config) > 50000
FROM listed WHERE rank = (SELECT min(rank) FROM listed)
ORDER BY experiment
