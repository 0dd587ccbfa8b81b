/* Issues that are meant, kept by code and GlobalId in a text file beside the model. */
#ifndef IFCPORTS_CHECK_WAIVERS_H
#define IFCPORTS_CHECK_WAIVERS_H

#include "check/rule.h"

/*
 * One line of that file; a list runs from the last line to the first, and NULL is the empty one.
 * A list never changes: adding or removing gives a new one, so that undo can keep the old.
 */
struct check_waiver {
    const char *line; /* as written, so that comments and codes of later releases are kept */
    const struct check_rule *rule; /* NULL for those */
    const char *key;
    const struct check_waiver *previous;
};

bool check_waivers_parse(const char *text, struct arena *arena, const struct check_waiver **waivers,
                         struct error *error);
const char *check_waivers_text(const struct check_waiver *waivers, struct arena *arena);

/* "CODE KEY reason=...": a line of the file, and the arguments of `waive`. `reason` may be NULL. */
const struct check_waiver *check_waivers_with(const struct check_waiver *waivers,
                                              const struct check_rule *rule, const char *key,
                                              const char *reason, struct arena *arena);
const struct check_waiver *check_waivers_without(const struct check_waiver *waivers,
                                                 const struct check_waiver *removed,
                                                 struct arena *arena);

/* Those of `theirs` that are not ours, nor were when last `saved`, followed by `ours`. */
const struct check_waiver *check_waivers_merged(const struct check_waiver *ours,
                                                const struct check_waiver *saved,
                                                const struct check_waiver *theirs,
                                                struct arena *arena);

/* The record that a waiver is about in this model, or 0. */
step_id check_waiver_subject(const struct check_waiver *waiver, const struct net *net,
                             struct arena *arena);

/* An issue is waived where one of its subjects is. */
struct map check_waived_subjects(const struct check_waiver *waivers, const struct net *net,
                                 struct arena *arena);
bool check_is_waived(const struct map *waived, const struct check_issue *issue);

#endif
