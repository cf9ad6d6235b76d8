#include "run/sight_survey.h"

#include "system/interrupt.h"

#define MAX_SURVEYED 1e6 /* targets of a block, which takes a few seconds */

typedef struct {
    size_t instances, targets, unseen, lines;
    bool limited;
} Tally;

/* Instance files are named one by one, since each has its own settings. */
static void tell(const Plan *plan, const Tally *tally, const char *parameters,
                 const Listener *listener) {
    const bool given = plan_family(plan)->given.count;
    if (!tally->targets || (!tally->limited && !plan_family(plan)->visibility.node))
        return;
    Buffer settings = {0};
    if (given)
        buffer_add(&settings, parameters);
    else
        visibility_add_json(&plan->visibility, &settings);
    listener_tell(
        listener,
        "%s %s: %zu of %zu target%s (%.1f%%) %s seen by fewer than two cameras, in %s%zu "
        "instance%s; a target is seen by %.1f on average",
        plan_family(plan)->name, settings.data, tally->unseen, tally->targets,
        tally->targets == 1 ? "" : "s", 100 * (double)tally->unseen / (double)tally->targets,
        tally->unseen == 1 ? "is" : "are",
        !given && (double)tally->targets >= MAX_SURVEYED ? "the first " : "", tally->instances,
        tally->instances == 1 ? "" : "s", (double)tally->lines / (double)tally->targets);
    buffer_release(&settings);
}

static void count(const Instance *instance, Tally *tally) {
    tally->instances++;
    tally->targets += instance->targets.count;
    tally->unseen += instance_count_unseen(instance);
    tally->limited =
        tally->limited || (sight_is_limited(&instance->sight) && !instance_is_table(instance));
    for (size_t k = 0; k < instance->targets.count; k++)
        tally->lines += seers_of(instance, k).count;
}

static bool survey_block(Plan *plan, const Selection *selection, const Listener *listener,
                         Error *error) {
    const Family *family = plan_family(plan);
    Tally tally = {0};
    bool ok = true;
    while (ok && (double)tally.targets < MAX_SURVEYED && plan_block_has_next(plan)) {
        if (!selection_has_next(selection, plan)) {
            plan->index++;
            continue;
        }
        PlannedInstance planned_instance;
        ok = plan_next(plan, &planned_instance, error) && interrupt_check(error);
        if (ok)
            count(&planned_instance.record.instance, &tally);
        if (ok && family->source == FROM_FILES) {
            tell(plan, &tally, planned_instance.parameters, listener);
            tally = (Tally){0};
        }
        instance_record_release(&planned_instance.record);
    }
    if (ok)
        tell(plan, &tally, "(stored)", listener);
    return ok;
}

bool sight_survey(const Config *config, const Selection *selection, const Listener *listener,
                  Error *error) {
    Plan plan = {.config = config};
    bool ok = true;
    while (ok && plan_next_block(&plan))
        ok = (!plan_family(&plan)->given.count && !visibility_is_given(&plan.visibility)) ||
             survey_block(&plan, selection, listener, error);
    plan_release(&plan);
    return ok;
}
