/* A fix script as text, and as typed edits. replay.c explains how one is applied. */
#ifndef IFCPORTS_COMMAND_REPLAY_SCRIPT_H
#define IFCPORTS_COMMAND_REPLAY_SCRIPT_H

#include "command/call.h"

/* The lines after this comment may have been made on another export than those before it. */
#define SCRIPT_NEXT_PART "# next part"

struct script_line {
    const char *text;
    size_t number; /* in its file; 0 for a line that the browser made up */
    size_t step;   /* the same for the lines of one step of the user's */
    size_t part;   /* how many SCRIPT_NEXT_PART lines stand before it */
    struct command_call parsed;

    /*
     * Every line that `export script` writes, waivers apart, is one edit. A line written by hand
     * may be a command that makes several, such as `flip`: that has no verb here.
     */
    const struct edit_verb_form *verb;
    struct edit edit;  /* only its verb, guid, flags and which values it gives: see apply.c */
    const char *bare;  /* the value that it gives with no key, or NULL */
    string_array keys; /* the words that name its subject, object and members */

    /* What its edit found when it was first made, if the script says: see fit.h. */
    bool has_finding;
    double gap;
    uint64_t ports;

    /* The file whose journal it is from, if that is as it was then; see EDIT_RESTORE. */
    const struct step_file *restores;

    const char *objection; /* why it must not run, or NULL */
    bool is_superseded;    /* a later line decides the same matter */
    bool is_struck;        /* by the user, in the browser */
    step_id subject;       /* that its edit had in the last run */
    size_t row;            /* of the plan, from 1, after a run; 0 where it changed nothing */
    struct edit_step made; /* where it has a row: what it put into the log */
};

typedef ARRAY(struct script_line) script_lines;

/* Refuses text whose first line says that it is no script, or one of a later format. */
bool script_check_heading(const char *text, struct error *error);

/* Refuses the whole script if one line is anything but an edit. */
bool script_parse(const string_array *texts, struct arena *arena, script_lines *lines,
                  struct error *error);

/* Whether the line sets a flow that may stand only if it matches the partner's. */
bool script_flow_must_match(const struct script_line *line);

/*
 * Adds --force to each logged line whose flow does not match its partner's in `net`, the model that
 * the lines were made on: there the user meant it. If that model is lost, pass NULL, and all get
 * it.
 */
string_array script_with_force(const struct net *net, const string_array *texts,
                               struct arena *arena);

/* Whether a line is one that a script's file holds, and neither a comment nor blank. */
bool script_is_edit(const char *text);

/* The file: a heading, and then the lines, but for those that only a journal can hold. */
struct buffer script_text(const string_array *texts, struct arena *arena);

#endif
