/* A command that is being run: its parsed arguments, and what its handler works with. */
#ifndef IFCPORTS_COMMAND_CALL_H
#define IFCPORTS_COMMAND_CALL_H

#include "command/command.h"
#include "edit/edit.h"
#include "report/edits.h"

struct command_call {
    const struct command *command;
    string_array arguments;
    string_array options; /* "key=value" and "--flag", with the key and the flag in lower case */

    struct session *session;
    struct document *document;
    const struct net *net;
    struct arena *arena;
    struct error *error;
    struct report *report;

    struct report_edit edit; /* an editing command reports through this */
    struct repair_plan plan;
    bool is_replaying; /* it is a line of a script: it asks nothing, and "already so" is no error */
    const struct step_file *restores; /* the file in which `mend records` is safe, or NULL */
    bool lacks_subject;               /* the last reference that was looked up named no record */
};

/* The last value given for a key, or NULL. */
const char *command_value(const struct command_call *call, const char *key);
string_array command_values(const struct command_call *call, const char *key);

/* `flag` has its two dashes. */
bool command_flag(const struct command_call *call, const char *flag);

/* NULL where it was left out. */
const char *command_argument(const struct command_call *call, size_t place);

/* These set the error and give 0 or NULL on failure. A NULL reference means the selection. */
step_id command_record(struct command_call *call, const char *reference);
const struct net_node *command_port(struct command_call *call, const char *reference);
const struct net_node *command_port_or_element(struct command_call *call, const char *reference);

/* A port stands for its element. */
const struct net_node *command_element(struct command_call *call, const char *reference);
const struct check_result *command_issues(struct command_call *call);

/* The IfcRelConnectsPorts of this number, or NULL. It sets no error. */
const struct net_relation *command_joint(const struct command_call *call, step_id id);

/* As words_find_keyword, with the call's arena and error. */
int command_keyword(struct command_call *call, const char *word, const char *const *keywords,
                    size_t count);

/* Applies an edit, and notes its summary. */
bool command_apply(struct command_call *call, const struct edit *edit);

/* Applies `call->plan`, once the browser's user has seen it. */
bool command_apply_plan(struct command_call *call);

/* Shows the plan's rows in the browser, if there is one. False where the user calls it off. */
bool command_review_plan(struct command_call *call);

/* Lets the browser's user choose. Elsewhere it fails with `question` and the choices. */
int command_choose(struct command_call *call, const char *question, const string_array *choices);

/* In the browser, narrows the panes to these elements until `back`. */
void command_narrow(struct command_call *call, const net_nodes *elements, const char *title);

#endif
