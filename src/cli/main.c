#include "base/build.h"
#include "base/text.h"
#include "cli/command.h"
#include "run/workers/worker.h"
#include "system/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const Command *const commands[] = {
    &run_command,    &hunt_command,   &query_command,  &compare_command,   &show_command,
    &solve_command,  &report_command, &verify_command, &reproduce_command, &merge_command,
    &remove_command, &export_command, &submit_command, &list_command,      NULL};

static void on_exhaustion(void *context) {
    (void)context;
    fputs("foadb: out of memory\n", stderr);
    _exit(ERROR_RUNTIME);
}

static const Command *find_command(const char *name, Error *error) {
    for (const Command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    Suggestion suggestion = {.word = name};
    for (const Command *const *command = commands; *command; command++)
        suggestion_offer(&suggestion, (*command)->name);
    suggestion_report(&suggestion, "command", error);
    return NULL;
}

static bool dispatch(char **words, Error *error) {
    if (!*words) {
        help_print_overview(commands, stderr);
        return fail_input(error, "a command is needed");
    }
    if (strcmp(*words, "--version") == 0)
        return printf("foadb %s (database format %d; %s)\n", FOADB_VERSION, STORE_FORMAT,
                      build_description) != 0;
    bool help =
        strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0 || strcmp(*words, "help") == 0;
    if (help && !*++words) {
        help_print_overview(commands, stdout);
        return true;
    }
    const Command *command = find_command(*words, error);
    if (!command)
        return false;
    Arguments arguments;
    bool ok = arguments_parse(command, words + 1, &arguments, &help, error);
    arguments.commands = commands;
    if (ok && help)
        help_print(command, stdout);
    else if (ok)
        ok = command->run(&arguments, error);
    arguments_release(&arguments);
    return ok;
}

int main(int count, char **words) {
    /* If a standard stream is closed, the database must not be given its number. */
    for (int stream = 0; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
            return ERROR_RUNTIME;
    if (count == 2 && strcmp(words[1], WORKER_ARGUMENT) == 0)
        return worker_serve();
    setlocale(LC_CTYPE, "C.UTF-8"); /* for the widths of characters; numbers stay in the C locale */
    signal(SIGXFSZ, SIG_IGN);       /* a file-size limit is then an error, like a full disk */
    signal(SIGCHLD, SIG_DFL);
    interrupt_catch();
    memory_on_exhaustion(on_exhaustion, NULL);

    Error error = {0};
    bool ok = dispatch(words + (count > 0), &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && ok)
        ok = fail_runtime(&error, "cannot write to standard output: %s", strerror(errno));
    if (!ok && interrupted() && error.kind != ERROR_INTERRUPTED)
        interrupt_check(&error); /* the signal cut a read or a child short */
    const Listener remarks = remarks_listener();
    if (!ok && *error.text)
        remarks.hear(remarks.context, error.text);
    return ok ? 0 : (int)error.kind;
}
