#include "step/lexer.h"

#include "base/ascii.h"

int step_peek(struct step_cursor *cursor)
{
    while (cursor->at < cursor->end && (*cursor->at == '\n' || *cursor->at == '\r'))
        cursor->at++;
    if (cursor->at < cursor->end)
        return (unsigned char)*cursor->at;
    cursor->starved = true;
    return STEP_END;
}

static int next(struct step_cursor *cursor)
{
    const int byte = step_peek(cursor);

    cursor->at += byte != STEP_END;
    return byte;
}

/* As step_accept, but with no blank before the word, and '?' for any letter or digit. */
static bool accept_here(struct step_cursor *cursor, const char *word)
{
    const char *start = cursor->at;

    for (; *word; word++) {
        const int byte = next(cursor);

        if (*word == '?' ? !ascii_is_word(byte) : ascii_upper(byte) != *word) {
            cursor->at = start;
            return false;
        }
    }
    return true;
}

static void skip_comment(struct step_cursor *cursor)
{
    for (int byte = next(cursor); byte != STEP_END; byte = next(cursor)) {
        if (byte == '*' && accept_here(cursor, "/"))
            return;
    }
}

int step_peek_token(struct step_cursor *cursor)
{
    for (;;) {
        const int byte = step_peek(cursor);

        if (ascii_is_space(byte))
            cursor->at++;
        else if (byte == '/' && accept_here(cursor, "/*"))
            skip_comment(cursor);
        else
            return byte;
    }
}

bool step_accept(struct step_cursor *cursor, const char *word)
{
    (void)step_peek_token(cursor);
    return accept_here(cursor, word);
}

/* Passes a string by the standard, and notes whether an apostrophe was taken as data of \S\. */
static bool skip_strictly(struct step_cursor *cursor, bool *took_apostrophe)
{
    for (int byte = next(cursor); byte != STEP_END; byte = next(cursor)) {
        if (byte == '\'' && !accept_here(cursor, "'"))
            return true;
        if (byte != '\\' || accept_here(cursor, "\\"))
            continue;
        if (accept_here(cursor, "S\\"))
            *took_apostrophe |= next(cursor) == '\'';
        else
            (void)(accept_here(cursor, "X?\\") || accept_here(cursor, "X\\") ||
                   accept_here(cursor, "P?\\"));
    }
    return false;
}

static bool skip_by_apostrophes(struct step_cursor *cursor)
{
    for (int byte = next(cursor); byte != STEP_END; byte = next(cursor)) {
        if (byte == '\'' && !accept_here(cursor, "'"))
            return true;
    }
    return false;
}

static bool value_ends(struct step_cursor *cursor)
{
    const char *start = cursor->at;
    const int byte = step_peek_token(cursor);

    cursor->at = start;
    return byte == ',' || byte == ')';
}

bool step_skip_string(struct step_cursor *cursor)
{
    const char *text = ++cursor->at;
    bool took_apostrophe = false;
    const bool closed = skip_strictly(cursor, &took_apostrophe);

    if (!took_apostrophe || (closed && value_ends(cursor)))
        return closed;
    /* The writer did not know \S\', as in 'C:\S\'. That must harm this string alone. */
    cursor->at = text;
    return skip_by_apostrophes(cursor);
}

bool step_read_id(struct step_cursor *cursor, step_id *id)
{
    if (!step_accept(cursor, "#") || !ascii_is_digit(step_peek_token(cursor)))
        return false;
    *id = 0;
    while (ascii_is_digit(step_peek(cursor))) {
        if (*id > INT64_MAX / 10)
            return false;
        *id = *id * 10 + (step_id)(next(cursor) - '0');
    }
    return *id <= INT64_MAX && step_accept(cursor, "=");
}

static bool statement_starts(struct step_cursor *cursor)
{
    const char *start = cursor->at;
    step_id id = 0;
    const bool starts =
        step_accept(cursor, "ENDSEC") || step_accept(cursor, "FILE_") || step_read_id(cursor, &id);

    cursor->at = start;
    return starts;
}

/* Strings can no longer be told from the rest, so go by a ';' that a new statement follows. */
static bool skip_garbled(struct step_cursor *cursor)
{
    for (int byte = next(cursor); byte != STEP_END; byte = next(cursor)) {
        if (byte != ';')
            continue;
        const char *after = cursor->at;
        if (statement_starts(cursor))
            return true;
        /* Whatever blank follows holds no end, and need not be looked at twice. */
        cursor->at = after;
        (void)step_peek_token(cursor);
    }
    return false;
}

static step_keyword read_keyword(struct step_cursor *cursor, const struct step_keywords *keywords)
{
    char name[STEP_LONGEST_KEYWORD];
    size_t length = 0;

    while (ascii_is_word(step_peek(cursor))) {
        const char byte = (char)next(cursor);

        if (length < sizeof name)
            name[length++] = byte;
    }
    return step_keywords_find(keywords, name, length);
}

bool step_skip_statement(struct step_cursor *cursor, const struct step_keywords *keywords,
                         step_keyword *keyword)
{
    const bool is_complex = step_peek_token(cursor) == '(';
    long depth = 0;
    int previous = 0;

    *keyword = is_complex ? STEP_UNKNOWN_KEYWORD : read_keyword(cursor, keywords);
    for (int byte = step_peek_token(cursor); byte != STEP_END; byte = step_peek_token(cursor)) {
        const char *start = cursor->at;

        if (byte == '\'') {
            if ((previous != '(' && previous != ',') || !step_skip_string(cursor) ||
                !value_ends(cursor)) {
                cursor->at = start;
                return skip_garbled(cursor);
            }
        } else if (is_complex && depth == 1 && ascii_is_letter(byte)) {
            const step_keyword part = read_keyword(cursor, keywords);

            if (keywords->depths[part] > keywords->depths[*keyword])
                *keyword = part;
        } else if ((byte == '#' || (depth == 0 && previous == ')')) && statement_starts(cursor)) {
            return true; /* its ';' is missing */
        } else if (next(cursor) == ';') {
            cursor->at = depth == 0 ? cursor->at : start;
            return depth == 0 || skip_garbled(cursor);
        }
        depth += (byte == '(') - (byte == ')');
        previous = byte;
    }
    return false;
}

struct buffer step_clean(struct arena *arena, const char *start, const char *end,
                         step_origins *origins)
{
    struct step_cursor cursor = {.at = start, .end = end};
    struct buffer clean = {.arena = arena};
    int previous = 0;

    while (step_peek(&cursor) != STEP_END) {
        const char *from = cursor.at;
        const int byte = step_peek_token(&cursor);

        /* "1 2" must not become 12. */
        if (cursor.at > from && ascii_is_digit(previous) && ascii_is_digit(byte)) {
            buffer_add_char(&clean, ' ');
            if (origins)
                ARRAY_PUSH(arena, origins, from);
        }
        from = cursor.at;
        if (byte == '\'')
            (void)step_skip_string(&cursor);
        else
            (void)next(&cursor);
        for (; from < cursor.at; from++) {
            if (*from == '\n' || *from == '\r')
                continue;
            buffer_add(&clean, *from ? from : " ", 1);
            if (origins)
                ARRAY_PUSH(arena, origins, from);
        }
        previous = byte;
    }
    return clean;
}

size_t step_line_at(const char *start, const char *at)
{
    size_t feeds = 0;
    size_t returns = 0;

    for (; start < at; start++) {
        feeds += *start == '\n';
        returns += *start == '\r';
    }
    return 1 + (feeds > 0 ? feeds : returns);
}
