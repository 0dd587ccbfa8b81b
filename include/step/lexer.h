/*
 * The lexical rules of ISO 10303-21, over raw bytes: line breaks count for nothing anywhere,
 * comments stand between tokens, and a string does not end at every apostrophe.
 */
#ifndef IFCPORTS_STEP_LEXER_H
#define IFCPORTS_STEP_LEXER_H

#include "base/buffer.h"
#include "step/id.h"
#include "step/keywords.h"

enum { STEP_END = -1 };

struct step_cursor {
    const char *at;
    const char *end;
    bool starved; /* it met `end`, so with more bytes the answer might have been another */
};

/* The next byte that is no line break, or STEP_END. The cursor is left on it. */
int step_peek(struct step_cursor *cursor);

/* Passes white space and comments, and then peeks. */
int step_peek_token(struct step_cursor *cursor);

/* Passes `word`, in any letter case, where it comes next. */
bool step_accept(struct step_cursor *cursor, const char *word);

/* From an opening apostrophe to just past the closing one; false where there is none. */
bool step_skip_string(struct step_cursor *cursor);

/* Reads "#12 =". */
bool step_read_id(struct step_cursor *cursor, step_id *id);

/*
 * Passes the rest of a statement, and gives its class: for a complex instance, the most specific. A
 * damaged statement ends where the next record clearly starts, so that only one is lost. False
 * where the bytes run out first.
 */
bool step_skip_statement(struct step_cursor *cursor, const struct step_keywords *keywords,
                         step_keyword *keyword);

typedef ARRAY(const char *) step_origins;

/*
 * The bytes from `start` to `end` without line breaks, comments and needless spaces. `origins`,
 * which may be NULL, gets the address in the original of each byte that stays.
 */
struct buffer step_clean(struct arena *arena, const char *start, const char *end,
                         step_origins *origins);

/* The line, from 1, that `at` stands on, whichever line ends the text has. */
size_t step_line_at(const char *start, const char *at);

#endif
