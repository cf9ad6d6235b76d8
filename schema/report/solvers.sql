-- The hash of a program's files is left out, since a tag already tells two of them apart.
SELECT series AS solver, replace(group_concat(DISTINCT epsilon), ',', ', ') AS eps,
       sum(finished) || '/' || sum(applied) AS finished,
       nullif(sum(total - applied), 0) AS "does not apply",
       iif(series <> name, group_concat(DISTINCT experiment), NULL) AS "in",
       iif(series <> name, revision, NULL) AS revision,
       replace(group_concat(DISTINCT nullif(json_remove(settings, '$.program'), '{}')), '},{', '} {')
           AS settings
FROM (SELECT series, solver AS name, experiment, epsilon, revision, settings, count(*) AS total,
             sum(status <> 'not_applicable') AS applied, sum(finished) AS finished
      FROM results WHERE NOT hunted AND json_valid(settings)
      GROUP BY series, experiment, epsilon, settings ORDER BY series, epsilon)
GROUP BY series ORDER BY series <> 'exact', series
