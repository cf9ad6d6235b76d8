#include "run/export.h"
#include "base/text.h"
#include "cli/command.h"
#include "io/instance_file.h"
#include "io/mip/model.h"
#include "model/objective_settings.h"
#include "verify/verify.h"

typedef struct {
    const char *name;
    void (*write)(const MipModel *program, FILE *out); /* NULL for points */
} Form;

static const Form forms[] = {{"csv", NULL}, {"lp", mip_write_lp}, {"mps", mip_write_mps}, {0}};

enum { CONFIG, INSTANCE, OBJECTIVE, FORMAT };

static const Option options[] = {
    {"--config", 0, "EXPERIMENT",
     "The experiment's config, in a form that runs without its data files.", NULL, 0},
    {"--instance", 0, "HASH", "An instance. A unique start of its hash is enough.", NULL, 0},
    {"--objective", 0, "O", "For lp and mps, with any settings. Default: sum-angles.",
     CHOICES(objectives)},
    {"--format", 0, "F", "An instance file (the default), or an integer program.", CHOICES(forms)},
    {0},
};

static bool export_instance(Store *store, const Arguments *arguments, Pool *pool, Buffer *out,
                            Error *error) {
    const Objective *objective =
        objective_parse(argument(arguments, OBJECTIVE, objectives->name), pool, error);
    const Form *form = objective
                           ? table_find(forms, sizeof *forms,
                                        argument(arguments, FORMAT, forms->name), "format", error)
                           : NULL;
    int64_t id = 0;
    if (!form ||
        !store_find_instance_by_prefix(store, argument(arguments, INSTANCE, NULL), &id, error))
        return false;
    StoredInstance stored;
    Problem problem;
    const bool ok = stored_instance_open(store, id, &stored, &problem, error) &&
                    (!form->write || (problem_admits(&problem, objective, error) &&
                                      mip_check_size(&problem, objective, error)));
    if (ok && form->write) {
        const MipModel program = export_model(&problem, objective);
        form->write(&program, stdout);
    } else if (ok) {
        instance_write(&stored.record.instance, out);
    }
    problem_release(&problem);
    instance_record_release(&stored.record);
    return ok;
}

static bool export(const Arguments *arguments, Error *error) {
    const char *experiment = argument(arguments, CONFIG, NULL);
    if (!experiment == !argument(arguments, INSTANCE, NULL))
        return fail_input(error, "export needs one of --config EXPERIMENT and --instance HASH");
    if (experiment && (argument(arguments, OBJECTIVE, NULL) || argument(arguments, FORMAT, NULL)))
        return fail_input(error, "--objective and --format go with --instance");
    const Listener remarks = remarks_listener();
    Store *store = store_open(arguments->operands.items[0], STORE_READ, remarks, error);
    Buffer out = {0};
    Pool pool = {0};
    const bool ok = store && (experiment ? export_config(store, experiment, &remarks, &out, error)
                                         : export_instance(store, arguments, &pool, &out, error));
    store_close(store);
    print_text(buffer_text(&out));
    buffer_release(&out);
    pool_release(&pool);
    return ok;
}

const Command export_command = {
    "export",
    "DB (--config EXPERIMENT | --instance HASH) [OPTIONS]",
    "Print a stored config, or an instance as a file or a model.",
    "The models are the three-index integer program, in CPLEX LP or free MPS format. MPS only "
    "minimises, so a maximised objective is negated there.",
    "foadb export results.db --instance 3fa2 --objective sum-ratios --format lp",
    options,
    1,
    1,
    false,
    export};
