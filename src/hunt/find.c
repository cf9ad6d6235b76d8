#include "hunt/find.h"

#include "check/check.h"
#include "run/current/current.h"
#include "run/environment.h"
#include "store/digest.h"
#include "store/removal.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

static bool is_one_solver(const SearchTarget *search_target) {
    const SolverRecord *a = &search_target->labels[HUNTED].solver,
                       *b = &search_target->labels[AGAINST].solver;
    return strcmp(a->algorithm, b->algorithm) == 0 && strcmp(a->settings, b->settings) == 0 &&
           numbers_agree(a->epsilon, b->epsilon, 0);
}

Find *find_make(const SearchTarget *search_target, Candidate candidate, Limits limits,
                uint64_t serial) {
    Find *find = memory_array(1, sizeof *find);
    *find = (Find){.search_target = search_target,
                   .record.planted_optimum = UNKNOWN,
                   .roles = is_one_solver(search_target) ? 1 : FIND_ROLES};
    find->job_count = find->roles * search_target->trials;
    find->jobs = memory_array(find->job_count, sizeof *find->jobs);
    find->done = memory_array(find->job_count, sizeof *find->done);
    Instance *instance = &find->record.instance;
    candidate_to_instance(candidate, instance);
    find->record.hash = hash_text(instance_hash(instance));
    Problem problem;
    Error refused;
    const bool sound = problem_build(&problem, instance, EVERY_OBJECTIVE, &refused);
    find->shared_instance = (SharedInstance){instance, problem.line_frame, serial};
    problem_release(&problem);
    for (size_t i = 0; i < find->job_count; i++)
        find->jobs[i] = (Job){.shared_instance = &find->shared_instance,
                              .definition = &search_target->definitions[i % find->roles],
                              .limits = limits,
                              .trial = (int64_t)(i / find->roles) + 1,
                              .threads = 1};
    if (!sound)
        find_release(find);
    return sound ? find : NULL;
}

void find_release(Find *find) {
    if (!find)
        return;
    for (size_t i = 0; i < find->job_count; i++)
        outcome_release(&find->jobs[i].outcome);
    instance_record_release(&find->record);
    free(find->jobs);
    free(find->done);
    free(find);
}

void find_check(Find *find) {
    Problem problem;
    Error error;
    Deadline deadline = deadline_on_interrupt();
    problem_build(&problem, &find->record.instance, EVERY_OBJECTIVE, &error);
    for (size_t i = 0; i < find->job_count; i++) {
        Outcome *outcome = &find->jobs[i].outcome;
        if (!outcome->certificate.kind ||
            certificate_check(&outcome->certificate, find->jobs[i].definition->objective, &problem,
                              &deadline, &error) ||
            interrupted())
            continue;
        certificate_release(&outcome->certificate);
        outcome->info.bound = UNKNOWN;
        outcome_conclude(outcome, STATUS_FAILED, "the solver's answer failed its check: %s",
                         error.text);
    }
    problem_release(&problem);
}

double find_gap(const Find *find) {
    double sum = 0;
    for (size_t trial = 0; trial < find->search_target->trials; trial++) {
        const SolveInfo *hunted = &find_job(find, HUNTED, trial)->outcome.info,
                        *against = &find_job(find, AGAINST, trial)->outcome.info;
        sum += status_is_final(hunted->status) && status_is_final(against->status)
                   ? gap_between(find->jobs->definition->objective, hunted->cost, against->cost)
                   : UNKNOWN;
    }
    return sum / (double)find->search_target->trials;
}

static int64_t store_run(const Find *find, FindRole role, size_t trial, int64_t instance,
                         const FindOrigin *origin) {
    Store *store = origin->store;
    const Job *job = find_job(find, role, trial);
    const SolverRecord *solver = &find->search_target->labels[role].solver;
    const RunKey key = {instance, store_add_solver(store, solver), job->trial};
    KnownRun known;
    const int64_t id = store_find_run(store, key, &known);
    if (id && status_is_final(known.status))
        return id;
    return store_add_run(store, key, &job->outcome, find->search_target->n, solver,
                         environment_store(store, job->limits, origin->workers))
        .id;
}

bool find_store(const Find *find, const FindOrigin *origin, Error *error) {
    Store *store = origin->store;
    const SearchTarget *search_target = find->search_target;
    const FindRecord record = {{search_target->labels[HUNTED], search_target->labels[AGAINST]},
                               search_target->n,
                               origin->seed,
                               origin->evaluations,
                               (int64_t)search_target->trials};
    Entry entries[FIND_ROLES];
    store_begin(store, STORE_WRITE);
    if (!store_check_no_removal(store, error)) {
        store_roll_back(store);
        return false;
    }
    const int64_t instance = store_add_instance(store, &find->record);
    const bool whole = store_digest_holds(store, origin->experiment);
    store_add_find(store, origin->experiment, instance, &record, entries);
    if (whole)
        store_renew_digest(store, origin->experiment);
    for (FindRole role = HUNTED; role < FIND_ROLES; role++)
        for (size_t trial = 0; trial < search_target->trials; trial++)
            store_add_entry(store, store_run(find, role, trial, instance, origin), entries[role]);
    /* Another hunt may have brought a later config. */
    return current_rows_update(store, origin->experiment, error) && store_commit(store, error);
}
