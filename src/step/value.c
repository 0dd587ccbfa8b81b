#include "step/value.h"

#include "base/ascii.h"
#include "base/number.h"
#include "step/lexer.h"

enum { MOST_PARTS = 16 };

struct parser {
    const char *end;
    const char *fault;
    step_prefix prefix;
};

/* One class of a complex instance, with its own attributes. */
struct part {
    const char *name;
    const char *attributes;
    size_t name_length;
    unsigned depth;
};

static const char *fail(struct parser *parser, const char *fault)
{
    parser->fault = fault;
    return NULL;
}

static const char *skip_spaces(const char *at)
{
    while (*at == ' ')
        at++;
    return at;
}

static const char *skip_word(const char *at)
{
    while (ascii_is_word(*at))
        at++;
    return at;
}

static const char *skip_digits(const char *at)
{
    while (ascii_is_digit(*at))
        at++;
    return at;
}

static const char *skip_string(struct parser *parser, const char *start)
{
    const char *at = start + 1 + strcspn(start + 1, "'\r\n");

    /* Only after \S\ is a single apostrophe data. \X0\ is the common end of an escape. */
    if (*at == '\'' && at[1] != '\'' && (at[-1] != '\\' || at[-2] == '0'))
        return at + 1;

    struct step_cursor cursor = {start, parser->end, false};
    const bool is_closed = step_skip_string(&cursor);
    const size_t length = (size_t)(cursor.at - start);
    if (!is_closed || memchr(start, '\n', length) || memchr(start, '\r', length) ||
        memchr(start, '\0', length))
        return fail(parser, "a string is not closed");
    return cursor.at;
}

static const char *skip_number(struct parser *parser, const char *start)
{
    const char *whole = start + (*start == '-' || *start == '+');
    const char *at = skip_digits(whole);
    const bool has_point = *at == '.';

    at = has_point ? skip_digits(at + 1) : at;
    if (at == whole + has_point)
        return fail(parser,
                    *start == ',' || *start == ')' ? "a value is missing" : "a value is malformed");
    if (ascii_upper(*at) != 'E' && ascii_upper(*at) != 'D')
        return at;
    at += 1 + (at[1] == '-' || at[1] == '+');
    return ascii_is_digit(*at) ? skip_digits(at) : fail(parser, "a number is malformed");
}

/* Passes a simple value; of a list or a typed value, only as far as its opening bracket. */
static const char *skip_token(struct parser *parser, const char *at, enum step_kind *kind)
{
    switch (*at) {
    case '$':
        *kind = STEP_UNSET;
        return at + 1;
    case '#':
        *kind = STEP_REFERENCE;
        return ascii_is_digit(at[1]) ? skip_digits(at + 2)
                                     : fail(parser, "a reference has no number");
    case '\'':
        *kind = STEP_STRING;
        return skip_string(parser, at);
    case '(':
        *kind = STEP_LIST;
        return at + 1;
    case '*':
        *kind = STEP_DERIVED;
        return at + 1;
    case '"':
        *kind = STEP_BINARY;
        at = skip_word(at + 1);
        return *at == '"' ? at + 1 : fail(parser, "a binary value is not closed");
    default:
        break;
    }
    if (*at == '.' && !ascii_is_digit(at[1])) {
        *kind = STEP_ENUM;
        at = skip_word(at + 1);
        return *at == '.' ? at + 1 : fail(parser, "an enumeration value is not closed");
    }
    if (ascii_is_letter(*at) || *at == '!') {
        *kind = STEP_TYPED;
        at = skip_spaces(skip_word(at + 1));
        return *at == '(' ? at + 1 : fail(parser, "a word stands outside quotes");
    }
    *kind = STEP_NUMBER;
    return skip_number(parser, at);
}

static bool opens_bracket(enum step_kind kind)
{
    return kind == STEP_LIST || kind == STEP_TYPED;
}

/* From just inside a bracket to just past the one that closes it. */
static const char *skip_nested(struct parser *parser, const char *at)
{
    size_t depth = 1;
    bool just_opened = true;

    for (;;) {
        enum step_kind kind = STEP_UNSET;

        at = skip_spaces(at);
        if (!just_opened || *at != ')')
            at = skip_token(parser, at, &kind);
        if (!at)
            return NULL;
        just_opened = opens_bracket(kind);
        if (just_opened && ++depth > STEP_DEEPEST_NESTING)
            return fail(parser, "its lists are nested deeper than the limit of 64");
        if (just_opened)
            continue;
        for (at = skip_spaces(at); *at == ')'; at = skip_spaces(at + 1)) {
            if (--depth == 0)
                return at + 1;
        }
        if (*at++ != ',')
            return fail(parser, "a ',' or ')' is missing");
    }
}

static inline const char *read_value(struct parser *parser, const char *start,
                                     struct step_value *value)
{
    /* Most values are one of these two, which are not worth a call. */
    if (*start == '$') {
        *value = (struct step_value){start, 1, STEP_UNSET, 0};
        return start + 1;
    }
    if (*start == '#' && ascii_is_digit(start[1])) {
        *value = (struct step_value){start, (size_t)(skip_digits(start + 2) - start),
                                     STEP_REFERENCE, parser->prefix};
        return start + value->length;
    }
    const char *at = skip_token(parser, start, &value->kind);
    if (at && opens_bracket(value->kind))
        at = skip_nested(parser, at);
    value->text = start;
    value->prefix = parser->prefix;
    value->length = at ? (size_t)(at - start) : 0;
    return at;
}

/* From just inside the bracket to just past its end. */
static const char *read_attributes(struct parser *parser, const char *at,
                                   struct step_record *record)
{
    at = skip_spaces(at);
    if (*at == ')')
        return at + 1;
    for (;;) {
        struct step_value spare;

        at = read_value(parser, at,
                        record->count < STEP_MOST_ATTRIBUTES ? &record->values[record->count]
                                                             : &spare);
        if (!at)
            return NULL;
        record->count++;
        at = skip_spaces(at);
        if (*at != ',')
            return *at == ')'
                       ? at + 1
                       : fail(parser, "a ',' or ')' is missing, or an apostrophe is not doubled");
        at = skip_spaces(at + 1);
    }
}

/* `known` is the length of the name, if the index has read it already. */
static const char *read_name(struct parser *parser, const char *at, size_t known, struct part *part)
{
    const bool is_plain =
        known > 0 && at + known < parser->end && ascii_is_letter(*at) && at[known] == '(';
    const char *end = is_plain ? at + known : skip_word(at + (*at == '!'));
    const char *bracket = skip_spaces(end);

    *part = (struct part){.name = at, .name_length = (size_t)(end - at), .attributes = bracket + 1};
    return end > at && *bracket == '(' ? bracket + 1 : fail(parser, "it has no class name and '('");
}

static const char *read_part(struct parser *parser, const struct part *part,
                             struct step_record *record)
{
    record->name = part->name;
    record->name_length = part->name_length;
    return read_attributes(parser, part->attributes, record);
}

/* The parts stand in the order of the alphabet, and are read in the order of inheritance. */
static const char *read_complex(struct parser *parser, const char *at,
                                const struct step_keywords *keywords, struct step_record *record)
{
    struct part parts[MOST_PARTS];
    size_t count = 0;

    for (at = skip_spaces(at); *at != ')'; at = skip_spaces(at)) {
        struct part part;
        size_t place = count;

        if (count++ == MOST_PARTS)
            return fail(parser, "it has more parts than the limit of 16");
        at = read_name(parser, at, 0, &part);
        at = at ? skip_nested(parser, at) : NULL;
        if (!at)
            return NULL;
        const step_keyword keyword = step_keywords_find(keywords, part.name, part.name_length);
        part.depth = keyword == STEP_UNKNOWN_KEYWORD ? UINT8_MAX : keywords->depths[keyword];
        for (; place > 0 && parts[place - 1].depth > part.depth; place--)
            parts[place] = parts[place - 1];
        parts[place] = part;
    }
    for (size_t i = 0; i < count; i++)
        (void)read_part(parser, &parts[i], record);
    return at + 1;
}

bool step_parse(const char *text, const char *end, const struct step_keywords *keywords,
                struct step_record *record)
{
    struct parser parser = {.end = end, .prefix = step_prefix_of(record->id)};
    const char *at = text;
    struct part part;

    record->count = 0;
    record->name = "";
    record->name_length = 0;
    if (*at == '#') {
        at = skip_spaces(skip_digits(at + 1));
        at = skip_spaces(at + (*at == '='));
    }
    if (*at == '(')
        at = read_complex(&parser, at + 1, keywords, record);
    else
        at = read_name(&parser, at, keywords->lengths[record->keyword], &part)
                 ? read_part(&parser, &part, record)
                 : NULL;
    if (at && *skip_spaces(at) != ';')
        parser.fault = "its closing ';' is missing";
    record->fault = parser.fault;
    if (record->fault)
        record->count = 0;
    return !record->fault;
}

struct step_items step_items_of(struct step_value list)
{
    if (list.kind == STEP_UNSET)
        return (struct step_items){0};
    const size_t bracket = list.kind == STEP_LIST;
    return (struct step_items){skip_spaces(list.text + bracket), list.text + list.length - bracket,
                               list.prefix};
}

bool step_next_item(struct step_items *items, struct step_value *item)
{
    if (items->at == items->end)
        return false;
    /* The ',' or ')' after a string tells where it ends, so the parser may see that far. */
    struct parser parser = {.end = items->end + 1, .prefix = items->prefix};
    const char *at = read_value(&parser, items->at, item);
    if (!at)
        return false;
    at = skip_spaces(at);
    items->at = at < items->end ? skip_spaces(at + 1) : items->end;
    return true;
}

struct step_value step_untyped(struct step_value value)
{
    while (value.kind == STEP_TYPED) {
        const char *bracket = strchr(value.text, '(');
        struct step_items items = {skip_spaces(bracket + 1), value.text + value.length - 1,
                                   value.prefix};

        if (!step_next_item(&items, &value))
            return (struct step_value){0};
    }
    return value;
}

step_id step_reference(struct step_value value)
{
    enum { ALWAYS_FITS = 18 }; /* digits */
    step_id id = 0;

    if (value.kind != STEP_REFERENCE)
        return 0;
    if (value.length > ALWAYS_FITS)
        return number_read_whole(value.text + 1, &id) ? step_id_in(value.prefix, id) : 0;
    for (size_t i = 1; i < value.length; i++)
        id = id * 10 + (step_id)(value.text[i] - '0');
    return step_id_in(value.prefix, id);
}

bool step_number(struct step_value value, double *number)
{
    value = step_untyped(value);
    return value.kind == STEP_NUMBER && number_read(value.text, number);
}

size_t step_numbers(struct step_value list, double *numbers, size_t most)
{
    const char *at = list.text;

    for (size_t count = 0; list.kind == STEP_LIST && count < most;) {
        at = number_read(skip_spaces(at + 1), &numbers[count++]);
        if (!at)
            break;
        at = skip_spaces(at);
        if (*at == ')')
            return count;
    }
    return 0;
}

bool step_spells(struct step_value value, const char *name)
{
    return (value.kind == STEP_ENUM || value.kind == STEP_STRING) &&
           ascii_span_is(value.text + 1, value.length - 2, name);
}
