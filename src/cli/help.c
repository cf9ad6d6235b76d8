/* Help, the manual page and bash completion, all from the table of commands. */
#include "base/build.h"
#include "base/text.h"
#include "cli/command.h"
#include "report/tables/queries.h"
#include "solve/solver.h"

#include <string.h>

enum { OPTION_WIDTH = 26 };

static const char purpose[] = "experiments on the Focus of Attention problem";
static const char statuses[] =
    "0 done, which includes runs that hit a limit; 1 a failure, a run that failed, or a check that "
    "found a difference; 2 bad usage or bad input; 130 interrupted.";

static const char *choice_at(const Option *option, size_t index) {
    if (option->choices == solvers && !solvers[index].run)
        return NULL; /* an outside program, which comes last, can be given only in a config */
    return option->choices ? table_name(option->choices, option->choice_size, index) : NULL;
}

static void describe_option(const Option *option, Buffer *form, Buffer *help) {
    if (option->letter)
        buffer_printf(form, "-%c, ", option->letter);
    buffer_printf(form, "%s%s%s", option->name, option->argument ? " " : "",
                  option->argument ? option->argument : "");
    buffer_add(help, option->help);
    for (size_t i = 0; choice_at(option, i); i++)
        buffer_printf(help, "%s%s%s", i ? ", " : " One of: ", choice_at(option, i),
                      choice_at(option, i + 1) ? "" : ".");
}

void help_print(const Command *command, FILE *out) {
    fprintf(out, "Usage: foadb %s %s\n\n", command->name, command->operands);
    print_wrapped(out, 0, command->summary);
    print_wrapped(out, 0, command->details);
    fputs(command->options->name ? "\nOptions:\n" : "", out);
    for (const Option *option = command->options; option->name; option++) {
        Buffer form = {0}, help = {0};
        describe_option(option, &form, &help);
        fprintf(out, "  %-*s", OPTION_WIDTH - 2, form.data);
        print_wrapped(out, OPTION_WIDTH, help.data);
        buffer_release(&form);
        buffer_release(&help);
    }
    fprintf(out, "\nExample:\n  %s\n", command->example);
}

void help_print_overview(Commands commands, FILE *out) {
    fprintf(out, "foadb: %s\n\nUsage: foadb COMMAND [ARGUMENTS]\n\nCommands:\n", purpose);
    for (const Command *const *command = commands; *command; command++)
        fprintf(out, "  %-11s%s\n", (*command)->name, (*command)->summary);
    fputs(
        "\nfoadb COMMAND --help describes one command, and foadb --version the build.\n\n"
        "Example:\n  echo '{epsilons: [0.5], families: [{name: small, n: [3, 4]}]}' > first.yaml\n"
        "  foadb run first.yaml\n\nExit status:\n  ",
        out);
    print_wrapped(out, 2, statuses);
}

void help_print_manual(Commands commands, FILE *out) {
    fprintf(out,
            ".TH FOADB 1 \"\" \"foadb %s\" \"User Commands\"\n.ad l\n.nh\n.SH NAME\nfoadb \\- %s\n",
            FOADB_VERSION, purpose);
    fputs(".SH SYNOPSIS\n.B foadb\n.I command\n.RI [ arguments ]\n.SH DESCRIPTION\n"
          "There are 2n cameras and n targets, and each target gets two cameras.\n"
          "foadb runs exact and approximate solvers on the instances of a YAML config,\n"
          "and stores every result in an SQLite database that others can check.\n.SH COMMANDS\n",
          out);
    for (const Command *const *at = commands; *at; at++) {
        const Command *command = *at;
        fprintf(out, ".SS %s\n", command->name);
        fprintf(out, "\\fBfoadb %s\\fR ", command->name);
        print_roff(out, "", command->operands, "");
        print_roff(out, ".PP\n", command->summary, "");
        print_roff(out, "", command->details, "");
        for (const Option *option = command->options; option->name; option++) {
            Buffer form = {0}, help = {0};
            describe_option(option, &form, &help);
            print_roff(out, ".TP\n\\fB", form.data, "\\fR");
            print_roff(out, "", help.data, "");
            buffer_release(&form);
            buffer_release(&help);
        }
        print_roff(out, ".PP\nExample: \\fB", command->example, "\\fR");
    }
    reference_print_manual(out);
    print_roff(out, ".SH EXIT STATUS\n", statuses, "");
    fputs(".SH FILES\nUnder the prefix that foadb is installed in:\n.TP\n.I share/foadb/configs\n"
          "Example configs.\n.TP\n.I share/foadb/schema/config.schema.json\nA JSON Schema of the "
          "config, "
          "for editors.\n"
          ".TP\n.I share/doc/foadb\nThe manual.\n.SH SEE ALSO\n.BR sqlite3 (1),\n.BR gnuplot "
          "(1),\n.BR sbatch (1)\n",
          out);
}

static void print_words(FILE *out, const Option *option) {
    for (size_t i = 0; choice_at(option, i); i++)
        fprintf(out, "%s%s", i ? " " : "", choice_at(option, i));
}

void help_print_completion(Commands commands, FILE *out) {
    fputs("# bash completion for foadb, made by: foadb list --format bash\n_foadb() {\n"
          "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} "
          "words='' files=''\n"
          "    if ((COMP_CWORD == 1)); then\n        words='--help --version",
          out);
    for (const Command *const *command = commands; *command; command++)
        fprintf(out, " %s", (*command)->name);
    fputs("'\n    elif [[ $current == -* ]]; then\n        case ${COMP_WORDS[1]} in\n", out);
    for (const Command *const *command = commands; *command; command++) {
        fprintf(out, "        %s) words='--help", (*command)->name);
        for (const Option *option = (*command)->options; option->name; option++)
            fprintf(out, " %s", option->name);
        fputs("' ;;\n", out);
    }
    fputs("        esac\n    else\n        case \"${COMP_WORDS[1]} $previous\" in\n", out);
    for (const Command *const *command = commands; *command; command++)
        for (const Option *option = (*command)->options; option->name; option++)
            if (option->choices) {
                fprintf(out, "        '%s %s') words='", (*command)->name, option->name);
                print_words(out, option);
                fputs("' ;;\n", out);
            }
    fputs("        query\\ *)\n            case $previous in", out);
    const char *separator = " ";
    for (const Option *option = query_command.options; option->name; option++)
        if (option->argument) {
            fprintf(out, "%s%s", separator, option->name);
            separator = " | ";
        }
    fputs(") ;;\n            *) files=1 words='", out);
    print_words(out, &(Option){.choices = named_queries, .choice_size = sizeof *named_queries});
    fputs("' ;;\n            esac ;;\n        esac\n    fi\n"
          "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
          "    if [[ $files ]]; then # a database may stand where a query's name does\n"
          "        compopt -o filenames 2>/dev/null\n"
          "        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- \"$current\")\n"
          "    fi\n}\ncomplete -o default -F _foadb foadb\n",
          out);
}
