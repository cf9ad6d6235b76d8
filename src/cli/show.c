#include "base/text.h"
#include "cli/solution.h"
#include "report/charts/run_pair.h"
#include "report/tables/assignment.h"
#include "store/statements.h"
#include "system/file.h"

#include <string.h>

enum { FORMAT, PLOT };

static const char *const formats[] = {"table", "json", NULL};

static const Option options[] = {
    {"--format", 0, "F",
     "json has every column of results, and the same for the best run under \"best\".",
     CHOICES(formats)},
    PLOT_OPTION,
    {0},
};

typedef struct {
    RunPair run_pair;
    Table own, best; /* their rows of `results` */
    Printer printer;
} Showing;

static Cell field(const Table *rows, size_t row, const char *name) {
    for (size_t i = 0; row < rows->rows && i < rows->width; i++)
        if (strcmp(rows->names[i], name) == 0)
            return table_row(rows, row)[i];
    return cell_text(NULL);
}

static void print_json(const Table *rows, const Instance *instance, const StoredRun *run) {
    Buffer out = {0};
    for (size_t i = 0; i < rows->width; i++) {
        buffer_printf(&out, "%s\"%s\": ", i ? ", " : "{", rows->names[i]);
        cell_add_json(&table_row(rows, 0)[i], &out);
    }
    printf("%s, \"assignment\": ", buffer_text(&out));
    buffer_release(&out);
    print_assignment(instance, run->outcome.pairings, "json");
}

static void print_both_json(const Showing *showing) {
    const RunPair *run_pair = &showing->run_pair;
    print_json(&showing->own, &run_pair->stored.record.instance, &run_pair->run);
    fputs(", \"best\": ", stdout);
    if (showing->best.rows)
        print_json(&showing->best, &run_pair->stored.record.instance, &run_pair->other);
    puts(showing->best.rows ? "}}" : "null}");
}

static void print_table(const Showing *showing, Table *table, size_t keys) {
    Printer printer = showing->printer;
    printer.table_style.keys = keys;
    putchar('\n');
    printer_print(&printer, table);
    table_release(table);
}

static void print_origin(const Showing *showing) {
    enum { MAX_ROWS = 5 };
    const Listener results = results_listener();
    const Table *rows = &showing->own;
    listener_tell(&results, "%s on the instance %s, n = %zu",
                  showing->run_pair.run.solver.objective, showing->run_pair.stored.record.hash.text,
                  showing->run_pair.problem.n);
    for (size_t i = 0; i < size_min(rows->rows, MAX_ROWS); i++)
        listener_tell(&results, "experiment %s, family %s, sample %lld%s",
                      field(rows, i, "experiment").text, field(rows, i, "family").text,
                      (long long)field(rows, i, "sample").integer,
                      field(rows, i, "current").integer ? "" : " (not current)");
    if (rows->rows > MAX_ROWS)
        listener_tell(&results, "and %zu more rows of results", rows->rows - MAX_ROWS);
    listener_tell(&results, "%s", field(rows, 0, "parameters").text);
}

static void print_fields(const Showing *showing, bool alone) {
    static const char *const names[] = {"", "this run", "the best run"};
    static const char *const fields[] = {"run",
                                         "variant",
                                         "epsilon",
                                         "trial",
                                         "status",
                                         "message",
                                         "cost",
                                         "tracked",
                                         "bound",
                                         "optimum",
                                         "gap",
                                         "gap_bound",
                                         "guarantee",
                                         "within_guarantee",
                                         "candidates",
                                         "evaluated",
                                         "wall_seconds",
                                         "cpu_seconds",
                                         "peak_memory_bytes",
                                         "reported",
                                         "settings"};
    Table table = {0};
    table_start(&table, names, COUNT_OF(names) - alone);
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const Cell row[] = {cell_text(strcmp(fields[i], "variant") == 0 ? "solver" : fields[i]),
                            field(&showing->own, 0, fields[i]),
                            field(&showing->best, 0, fields[i])};
        if (row[1].type != CELL_NULL || (!alone && row[2].type != CELL_NULL))
            table_add(&table, row);
    }
    print_table(showing, &table, 1);
}

static void print_pairs(const Showing *showing) {
    static const char *const names[] = {"target", "camera_a", "camera_b",   "value",
                                        "best_a", "best_b",   "best_value", "differs"};
    const RunPair *run_pair = &showing->run_pair;
    const Pairing *own = run_pair->run.outcome.pairings, *best = run_pair->other.outcome.pairings;
    Table lists[2] = {{0}}, table = {0};
    for (size_t i = 0; i < 2; i++) {
        const RowSink sink = table_sink(&lists[i]);
        assignment_list(&run_pair->stored.record.instance, i ? best : own, &sink);
    }
    table_start(&table, names, COUNT_OF(names));
    for (size_t k = 0; k < size_min(lists[0].rows, lists[1].rows); k++) {
        const Cell *a = table_row(&lists[0], k), *b = table_row(&lists[1], k);
        table_add(&table, (const Cell[]){
                              a[0], a[1], a[2], a[3], b[1], b[2], b[3],
                              cell_text(pairings_share_cameras(&own[k], &best[k]) ? "" : "yes")});
    }
    print_table(showing, &table, 1);
    table_release(&lists[0]);
    table_release(&lists[1]);
}

static void print_readable(const Showing *showing) {
    const RunPair *run_pair = &showing->run_pair;
    const bool alone = !showing->best.rows || run_pair->other.id == run_pair->run.id;
    const Pairing *own = run_pair->run.outcome.pairings;
    print_origin(showing);
    print_fields(showing, alone);
    if (own && !alone) {
        print_pairs(showing);
        return;
    }
    puts(own     ? "\nNo run has a better cost for this instance.\n"
         : alone ? "\nNo run has an assignment for this instance."
                 : "\nThis run has no assignment. That of the best run is:\n");
    if (showing->best.rows)
        print_assignment(&run_pair->stored.record.instance, run_pair->other.outcome.pairings,
                         formats[0]);
}

static bool plot(const Showing *showing, const char *path, Error *error) {
    const RunPair *run_pair = &showing->run_pair;
    Chart chart = {0};
    chart.title = pool_printf(&chart.pool, "Run %lld: %s, n = %zu", (long long)run_pair->run.id,
                              run_pair->run.solver.objective, run_pair->problem.n);
    const Rays own =
        run_pair_rays(run_pair, field(&showing->own, 0, "variant").text, style_at(1), &chart);
    (field(&showing->own, 0, "hunted").integer ? draw_solution_by_rank : draw_solution)(
        &chart, &run_pair->stored.record.instance, &run_pair->problem.line_frame, own,
        run_pair_best_rays(run_pair));
    return plot_write(&chart, path, error);
}

static bool load(Showing *showing, const char *database, int64_t run, Error *error) {
    Store *store = store_open(database, STORE_READ, remarks_listener(), error);
    if (store)
        store_begin(store, STORE_READ);
    const bool ok =
        store && run_pair_open(&showing->run_pair, store, run, 0, error) &&
        statement_fetch_by(store, "report/run", cell_integer(run), &showing->own, error) &&
        statement_fetch_by(store, "report/run", cell_integer(showing->run_pair.other.id),
                           &showing->best, error) &&
        (field(&showing->own, 0, "variant").text ||
         fail_runtime(error, "%s: run %lld is hidden from `results`; see foadb verify", database,
                      (long long)run));
    store_close(store);
    return ok;
}

static bool show(const Arguments *arguments, Error *error) {
    const char *database = arguments->operands.items[0], *number = arguments->operands.items[1],
               *format = argument(arguments, FORMAT, formats[0]),
               *picture = argument(arguments, PLOT, NULL);
    Showing showing = {0};
    int64_t run = 0;
    const bool ok =
        (integer_parse(number, &run) ||
         fail_input(error, "RUN must be a number from the column `run` of results, not '%.80s'",
                    number)) &&
        table_find(formats, sizeof *formats, format, "format", error) &&
        argument_printer(format, NULL, &showing.printer, error) &&
        (!picture || plot_kind(picture, error)) &&
        (!picture || !file_is_same(database, picture) ||
         fail_at(error, picture, 0, "this is the database")) &&
        load(&showing, database, run, error) &&
        (!picture || !instance_is_table(showing.run_pair.problem.instance) ||
         fail_input(error, "--plot needs coordinates, and run %lld is on a table of costs",
                    (long long)run));
    if (ok)
        (strcmp(format, "json") == 0 ? print_both_json : print_readable)(&showing);
    const bool drawn = ok && (!picture || plot(&showing, picture, error));
    run_pair_release(&showing.run_pair);
    table_release(&showing.own);
    table_release(&showing.best);
    return drawn;
}

const Command show_command = {"show",
                              "DB RUN [OPTIONS]",
                              "Show one run beside the best one for its instance.",
                              "RUN is a number from the column run of results, or from the report. "
                              "The best run has the same objective, and may be of any experiment.",
                              "foadb show results.db 42 --plot run-42.pdf",
                              options,
                              2,
                              2,
                              false,
                              show};
