/*
 * A waiver marks an issue as intended, so that it is no longer listed. Waivers are kept in a text
 * file beside the model, one a line, by issue code and the key of a record (see net/key.h).
 */
#ifndef IFCPORTS_CHECK_WAIVERS_H
#define IFCPORTS_CHECK_WAIVERS_H

#include "check/rule.h"

#include <string.h>

/*
 * One line of that file; a list runs from the last line to the first, and NULL is the empty one.
 * A list never changes: adding or removing gives a new one, so that undo can keep the old.
 */
struct check_waiver {
    const char *line; /* as written, so that comments and codes of later releases are kept */
    const char
        *code; /* in lower case; NULL for a comment. Its rule may be defined later, or never */
    const char *key;
    size_t file; /* which of the building's files it is kept beside */
    const struct check_waiver *previous;
};

bool check_waivers_parse(const char *text, struct arena *arena, const struct check_waiver **waivers,
                         struct error *error);
const char *check_waivers_text(const struct check_waiver *waivers, struct arena *arena);

/* The list with the line "CODE KEY reason=..." added. `reason` may be NULL. */
const struct check_waiver *check_waivers_with(const struct check_waiver *waivers,
                                              const struct check_rule *rule, size_t file,
                                              const char *key, const char *reason,
                                              struct arena *arena);
const struct check_waiver *check_waivers_without(const struct check_waiver *waivers,
                                                 const struct check_waiver *removed,
                                                 struct arena *arena);

/* Those that are kept beside one file of the building. */
const struct check_waiver *check_waivers_of(const struct check_waiver *waivers, size_t file,
                                            struct arena *arena);

/* The list with `more` added, as those of this file. */
const struct check_waiver *check_waivers_joined(const struct check_waiver *waivers,
                                                const struct check_waiver *more, size_t file,
                                                struct arena *arena);

/*
 * For saving when someone else has changed the file: `theirs` is what it holds now, and `saved`
 * what it held when it was last read or written. Gives the lines that they added, followed by
 * `ours`.
 */
const struct check_waiver *check_waivers_merged(const struct check_waiver *ours,
                                                const struct check_waiver *saved,
                                                const struct check_waiver *theirs,
                                                struct arena *arena);

static inline bool check_waiver_is_for(const struct check_waiver *waiver,
                                       const struct check_rule *rule)
{
    return waiver->code && strcmp(waiver->code, rule->code) == 0;
}

/* The record that a waiver is about in this model, or 0. */
step_id check_waiver_subject(const struct check_waiver *waiver, const struct net *net,
                             struct arena *arena);

/* Adds to a set the rule and record of each waiver in the list, until it meets `known`. */
void check_add_waived_subjects(struct map *waived, const struct check_waiver *waivers,
                               const struct check_waiver *known, const struct net *net,
                               struct arena *arena);

/* An issue is waived if any of its subjects is in that set. */
bool check_is_waived(const struct map *waived, const struct check_issue *issue);

#endif
