#include "query/match.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "ifc/amount.h"
#include "net/finder.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "query/getters.h"

/* One of the values that a term accepts. */
struct choice {
    const char *text;
    const char *folded;
    bool is_found;

    /* A property may measure different things in different rows, so it is read when it is met. */
    bool is_read;
    bool is_amount;
    enum ifc_dimension dimension;
    double amount;

    /* In a column of records: whether it is an id, and of which record. That is 0 for none. */
    enum { UNREAD, NO_ID, ID, AMBIGUOUS_ID } form;
    step_id id;
    struct map fits; /* by a record's number: whether the choice names it, plus 1 */
};

typedef ARRAY(struct choice) choice_array;

/* `all` is the term's value with its commas, which may be a name, and `parts` its alternatives. */
struct choices {
    struct choice all;
    choice_array parts;
};

enum verdict { INCOMPARABLE, DIFFERS, MATCHES };

static struct choice choice_of(const char *text, struct arena *arena)
{
    return (struct choice){.text = text, .folded = text_fold(arena, text)};
}

/* Whether the comma between two parts is a decimal one, as in 0,02m. */
static bool is_one_number(const char *before, const char *after)
{
    const char *digits = before + (*before == '-');
    const char *unit = after + strspn(after, "0123456789");

    return *digits && !digits[strspn(digits, "0123456789")] && unit > after &&
           ifc_is_unit(unit + strspn(unit, " "));
}

static struct choices choices_of(const struct query_term *term, enum query_type type,
                                 struct arena *arena)
{
    const bool has_parts = !query_term_is_ordering(term) && strchr(term->value, ',');
    const string_array parts =
        has_parts ? words_split_at(arena, term->value, ',') : (string_array){0};
    struct choices choices = {.all = choice_of(term->value, arena)};

    for (size_t i = 0; i < parts.count; i++) {
        const char *text = parts.items[i] + strspn(parts.items[i], " ");

        if (type != QUERY_TEXT && i + 1 < parts.count && is_one_number(text, parts.items[i + 1]))
            text = arena_format(arena, "%s,%s", text, parts.items[++i]);
        if (*text)
            ARRAY_PUSH(arena, &choices.parts, choice_of(text, arena));
    }
    if (choices.parts.count == 0)
        ARRAY_PUSH(arena, &choices.parts, choices.all);
    return choices;
}

static enum verdict verdict_of(bool matches)
{
    return matches ? MATCHES : DIFFERS;
}

/* Where the choice is no such amount, the test's error says why. */
static enum verdict compare_number(const struct query_test *test, struct choice *choice,
                                   double number, enum ifc_dimension dimension)
{
    if (!choice->is_read || choice->dimension != dimension)
        choice->is_amount = ifc_parse_amount(choice->text, dimension, &choice->amount, test->error);
    choice->is_read = true;
    choice->dimension = dimension;
    if (!choice->is_amount)
        return INCOMPARABLE;

    const int order =
        ifc_amounts_equal(number, choice->amount) ? 0 : COMPARE(number, choice->amount);
    switch (test->term->relation) {
    case QUERY_LESS:
        return verdict_of(order < 0);
    case QUERY_AT_MOST:
        return verdict_of(order <= 0);
    case QUERY_MORE:
        return verdict_of(order > 0);
    case QUERY_AT_LEAST:
        return verdict_of(order >= 0);
    default:
        return verdict_of(order == 0);
    }
}

static bool text_fits(const struct choice *choice, const struct query_value *value)
{
    return (value->folded && query_pattern_fits(choice->folded, value->folded)) ||
           (value->alias && query_pattern_fits(choice->folded, value->alias));
}

static enum verdict compare_boolean(const struct query_test *test, const struct choice *choice,
                                    const struct query_value *value)
{
    static const char *const words[] = {"false", "true", "no", "yes", "0", "1"};
    const int word = ascii_find(choice->text, words, COUNT_OF(words));

    if (word >= 0 && !query_term_is_ordering(test->term))
        return verdict_of(word % 2 == (value->number > 0));
    error_format(test->error, 0, "it is true or false");
    return INCOMPARABLE;
}

/* Text rounds, and `flow_rate=110m3/h` should find the 109.8 that a list shows as 110 m³/h. */
static enum verdict compare_amount(const struct query_test *test, struct choice *choice,
                                   const struct query_value *value)
{
    const enum verdict verdict = compare_number(test, choice, value->number, value->dimension);
    double shown = 0;

    if (verdict != DIFFERS || query_term_is_ordering(test->term) ||
        fabs(value->number - choice->amount) > fabs(choice->amount) / 100)
        return verdict;
    return verdict_of(ifc_parse_amount(query_value_text(test->net, value, test->arena),
                                       value->dimension, &shown, test->error) &&
                      ifc_amounts_equal(shown, choice->amount));
}

/* A record goes by its label too, by its Name where that is another, and by its GlobalId. */
static bool names_record(const struct query_test *test, struct choice *choice, step_id id)
{
    const struct net_node *node = net_node_of(test->net, id);
    const uint64_t known = map_get(&choice->fits, id).number;
    struct arena scratch = {0};
    bool fits = false;

    if (known > 0 || !node)
        return known > 1;
    const char *texts[] = {net_label(node, &scratch),
                           net_text(test->net, &node->record, ATTR_Name, &scratch)};
    const char *guid = net_text(test->net, &node->record, ATTR_GlobalId, &scratch);

    for (size_t i = 0; i < COUNT_OF(texts); i++)
        fits |= texts[i] && query_pattern_fits(choice->folded, text_fold(&scratch, texts[i]));
    fits |= guid && strcmp(guid, choice->text) == 0;
    arena_finish(&scratch, test->arena);
    map_set_number(test->arena, &choice->fits, id, 1U + fits);
    return fits;
}

/* Where several files have a bare number, the test's error lists their records. */
static void read_id(const struct query_test *test, struct choice *choice)
{
    const char *text = choice->text;
    step_id_array ids;
    struct error ignored;

    if (net_parse_id(test->net, text, test->arena, &ids)) {
        choice->form = ids.count > 1 ? AMBIGUOUS_ID : ID;
        choice->id = ids.count == 1 ? ids.items[0] : 0;
        if (ids.count > 1)
            (void)net_refuse_ambiguous(test->net, text, &ids, test->arena, test->error);
    } else {
        const bool is_port = strchr(text, '#') && strchr(text, ':') &&
                             net_resolve(test->net, text, 0, test->arena, &choice->id, &ignored);

        choice->form = is_port ? ID : NO_ID;
    }
}

/* Ids are ordered by their numbers alone, whatever file they are in. */
static enum verdict compare_record(const struct query_test *test, struct choice *choice,
                                   const struct query_value *value)
{
    if (query_term_is_ordering(test->term)) {
        if (!number_parse(choice->text + (*choice->text == '#'), &choice->amount))
            return INCOMPARABLE;
        choice->is_read = choice->is_amount = true;
        return compare_number(test, choice, (double)step_number_of(value->id), IFC_DIM_NONE);
    }
    if (choice->form == UNREAD)
        read_id(test, choice);
    if (choice->form != NO_ID)
        return choice->form == ID ? verdict_of(choice->id == value->id) : INCOMPARABLE;
    if (ascii_equal(test->term->column, "id"))
        return ascii_equal(choice->text, QUERY_SEAM) ? verdict_of(net_is_seam(value->id))
                                                     : INCOMPARABLE;
    return verdict_of(text_fits(choice, value) || names_record(test, choice, value->id));
}

/* Of any value but a list. */
static enum verdict compare_item(const struct query_test *test, struct choice *choice,
                                 const struct query_value *value)
{
    const bool is_ordering = query_term_is_ordering(test->term);
    double number = 0;

    if (!is_ordering && strcmp(choice->text, "*") == 0)
        return MATCHES;
    switch (value->type) {
    case QUERY_BOOLEAN:
        return compare_boolean(test, choice, value);
    case QUERY_TEXT:
        if (!is_ordering)
            return verdict_of(text_fits(choice, value));
        if (number_parse(value->text, &number))
            return compare_number(test, choice, number, IFC_DIM_NONE);
        return INCOMPARABLE;
    case QUERY_ID:
        return compare_record(test, choice, value);
    default:
        return compare_amount(test, choice, value);
    }
}

/* A list matches where one of its items does. */
static enum verdict compare(const struct query_test *test, struct choice *choice,
                            const struct query_value *value)
{
    enum verdict best = INCOMPARABLE;

    if (value->type != QUERY_LIST)
        best = compare_item(test, choice, value);
    else if (value->text && !query_term_is_ordering(test->term))
        best = verdict_of(text_fits(choice, value));
    for (size_t i = 0; i < value->count && best != MATCHES; i++) {
        const enum verdict verdict = compare_item(test, choice, &value->items[i]);

        best = verdict > best ? verdict : best;
    }
    choice->is_found |= best == MATCHES;
    return best;
}

static enum verdict compare_all(const struct query_test *test, struct choices *choices,
                                const struct query_value *value)
{
    const bool may_have_comma =
        value->type == QUERY_TEXT || value->type == QUERY_ID || value->type == QUERY_LIST ||
        (value->type == QUERY_NUMBER && value->number != round(value->number));
    enum verdict best = INCOMPARABLE;

    if (choices->parts.count > 1 && may_have_comma &&
        compare(test, &choices->all, value) == MATCHES)
        return MATCHES;
    for (size_t i = 0; i < choices->parts.count; i++) {
        const enum verdict verdict = compare(test, &choices->parts.items[i], value);

        best = verdict > best ? verdict : best;
    }
    return best;
}

void query_note_no_match(const struct query_test *test, const char *wanted,
                         const string_array *values)
{
    enum { MOST_SHOWN = 5 };
    struct arena *arena = test->arena;
    const char *column = test->term->column;
    const char *folded = text_fold(arena, wanted);
    const char *hint = NULL;
    struct map seen = {0};
    string_array distinct = {0};

    if (test->may_match_nothing)
        return;
    for (size_t i = 0; i < values->count && !hint; i++) {
        if (!map_add(arena, &seen, map_hash_text(values->items[i])))
            continue;
        ARRAY_PUSH(arena, &distinct, values->items[i]);
        if (!number_parse(wanted, &(double){0}) &&
            strstr(text_fold(arena, values->items[i]), folded))
            hint =
                arena_format(arena, "%s=*%s* would match '%s'", column, wanted, values->items[i]);
    }
    if (!hint && distinct.count == 0)
        hint = "none has a value there";
    if (!hint) {
        const char *nearest = ascii_is_digit(*wanted) ? NULL : text_nearest(wanted, &distinct);
        const bool has_more = distinct.count > MOST_SHOWN;

        distinct.count = has_more ? MOST_SHOWN : distinct.count;
        hint = nearest ? arena_format(arena, "the nearest is '%s'", nearest)
                       : arena_format(arena, "there %s '%s'%s", distinct.count > 1 ? "are" : "is",
                                      buffer_join(arena, &distinct, "', '"),
                                      has_more ? " and others" : "");
    }
    ARRAY_PUSH(
        arena, test->notes,
        arena_format(arena, "%s=%s matches nothing%s; %s", column, wanted, test->scope, hint));
}

/* A sample is enough for a hint, and a filter that is being typed matches nothing at most keys. */
static void note_unmatched(const struct query_test *test, const struct choices *choices,
                           const struct query_value *const *cells, size_t count)
{
    enum { MOST_SAMPLED = 5000 };
    string_array values = {0};

    for (size_t i = 0; i < choices->parts.count && !choices->all.is_found; i++) {
        if (choices->parts.items[i].is_found)
            continue;
        for (size_t j = values.count > 0 ? count : 0; j < count && values.count < MOST_SAMPLED;
             j++) {
            const bool is_named = cells[j]->type == QUERY_ID &&
                                  choices->parts.items[i].form == NO_ID &&
                                  net_node_of(test->net, cells[j]->id);

            if (is_named)
                ARRAY_PUSH(test->arena, &values,
                           net_label(net_node_of(test->net, cells[j]->id), test->arena));
            else if (!query_value_is_empty(cells[j]))
                ARRAY_PUSH(test->arena, &values,
                           query_value_text(test->net, cells[j], test->arena));
        }
        query_note_no_match(test, choices->parts.items[i].text, &values);
    }
}

/* A built-in column's type is known, so a wrong value is an error even where no row has one. */
static bool suits(const struct query_test *test, const struct query_column *column,
                  const struct choices *choices)
{
    const bool is_number = column->type == QUERY_NUMBER || column->type == QUERY_INTEGER;

    for (size_t i = 0; is_number && *test->term->value && i < choices->parts.count; i++) {
        const char *text = choices->parts.items[i].text;

        if (strcmp(text, "*") != 0 &&
            !ifc_parse_amount(text, column->dimension, &(double){0}, test->error))
            return FAIL(test->error, "%s: %s", test->term->text, test->error->message);
    }
    return true;
}

/* Names the cause by comparing once more, since a later cell may have overwritten the error. */
static bool refuse(const struct query_test *test, const struct query_value *value)
{
    const struct query_term *term = test->term;
    struct choices choices = choices_of(term, value->type, test->arena);

    error_format(test->error, 0, "%s holds %s such as '%s', which cannot be compared with %s",
                 term->column, value->type == QUERY_TEXT ? "text" : "values",
                 query_value_text(test->net, value, test->arena), term->value);
    if (value->type != QUERY_TEXT && choices.parts.count > 0)
        (void)compare(test, &choices.parts.items[0], value);
    return FAIL(test->error, "%s: %s", term->text, test->error->message);
}

bool query_match_cells(const struct query_test *test, const struct query_column *column,
                       const struct query_value *const *cells, size_t count, bool *matches)
{
    const struct query_term *term = test->term;
    struct choices choices = choices_of(term, column->type, test->arena);
    const struct query_value *odd = NULL; /* the first that cannot be compared */
    const char *doubt = NULL;
    size_t verdicts[MATCHES + 1] = {0};

    if (!suits(test, column, &choices))
        return false;
    for (size_t i = 0; i < count; i++) {
        matches[i] = !query_value_is_empty(cells[i]);
        if (!matches[i] || !*term->value)
            continue;
        const enum verdict verdict = compare_all(test, &choices, cells[i]);
        matches[i] = verdict == MATCHES;
        verdicts[verdict]++;
        odd = verdict == INCOMPARABLE && !odd ? cells[i] : odd;
        doubt = doubt ? doubt : cells[i]->doubt;
    }

    const size_t compared = verdicts[DIFFERS] + verdicts[MATCHES];
    if (odd && compared == 0 && !refuse(test, odd))
        return doubt ? FAIL(test->error, "%s. %s", test->error->message, doubt) : false;
    if (doubt)
        ARRAY_PUSH(test->arena, test->notes, doubt);
    if (odd)
        ARRAY_PUSH(test->arena, test->notes,
                   arena_format(test->arena, "%s: %s, such as '%s', cannot be compared with %s",
                                term->text,
                                number_counted(test->arena, verdicts[INCOMPARABLE], "value"),
                                query_value_text(test->net, odd, test->arena), term->value));
    if (query_term_is_ordering(term) && compared == 0)
        ARRAY_PUSH(test->arena, test->notes,
                   arena_format(test->arena, "%s matches nothing%s; none has a value there",
                                term->text, test->scope));
    if (!query_term_is_ordering(term) && *term->value)
        note_unmatched(test, &choices, cells, count);
    return true;
}
