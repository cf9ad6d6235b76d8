-- temp.foadb_passed has the names of scope/names.sql that pass the filters, and as kind 4 any sizes.
-- The prefix keeps these from hiding a user's own tables.
CREATE TEMP TABLE foadb_chosen_experiments AS
SELECT id, name FROM experiment_names WHERE (0, name) IN foadb_passed;

CREATE TEMP TABLE foadb_chosen_families AS
SELECT id, name, experiment FROM families WHERE (1, name) IN foadb_passed;

CREATE TEMP TABLE foadb_chosen_labels AS
SELECT label FROM variants WHERE (2, objective) IN foadb_passed AND (3, series) IN foadb_passed;

CREATE TEMP TABLE foadb_chosen_parameters AS
SELECT id FROM parameter_sets
WHERE (4, CAST(substr(json, length('{"n":') + 1) AS INTEGER)) IN foadb_passed
   OR NOT EXISTS (SELECT 1 FROM foadb_passed WHERE kind = 4);

-- A unary + keeps SQLite from trying every combination of the three lists for each run.
CREATE TEMP VIEW foadb_chosen_anywhere AS
SELECT * FROM main.entries
WHERE +family IN (SELECT id FROM foadb_chosen_families) AND +label IN foadb_chosen_labels
  AND +parameters IN foadb_chosen_parameters;

CREATE TEMP VIEW foadb_chosen AS
SELECT * FROM foadb_chosen_anywhere
WHERE +family IN (SELECT id FROM foadb_chosen_families
                  WHERE experiment IN (SELECT id FROM foadb_chosen_experiments));
