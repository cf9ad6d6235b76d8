-- The runs that have the limits of one that a removal left to another row. The config that made such
-- a run may no longer be among those that it is entered for.
SELECT id FROM runs WHERE environment IN (
    SELECT v.id FROM environments v JOIN removals m
    ON instr(m.limits, printf(';%.12g/%d;', v.time_limit, v.memory_limit)))
