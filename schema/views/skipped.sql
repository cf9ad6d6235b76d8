-- Each row or group of a data file that an experiment's latest config left out.
CREATE VIEW skipped AS
SELECT x.name AS experiment, f.name AS family, o.file, o.line, o.label AS "group",
       iif(o.whole, 'the whole group: ', '') || o.cause AS cause
FROM plan_omissions o
CROSS JOIN families f ON f.id = o.family
CROSS JOIN experiment_names x ON x.id = f.experiment
ORDER BY 1, 2, 3, 4;
