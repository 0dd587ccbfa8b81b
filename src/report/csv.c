#include "report/csv.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "net/id.h"

static bool is_date_word(const char *word, size_t length)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};

    for (size_t i = 0; length >= 3 && i < COUNT_OF(months); i++) {
        size_t shared = 0;

        while (shared < length && ascii_lower(word[shared]) == months[i][shared])
            shared++;
        if (shared == length)
            return true;
    }
    return ascii_span_is(word, length, "am") || ascii_span_is(word, length, "pm");
}

/*
 * Whether a spreadsheet would show other text than it is given: 12:1 as a time, 1.1.2 and "Mar 5"
 * as dates, 2.10, 007 and 1E5 as numbers. A short whole number shows as it is, and so is let be.
 */
static bool would_be_converted(const char *text)
{
    enum { LONGEST_SHOWN_IN_FULL = 11 };
    const size_t digits = strspn(text, "0123456789");

    if (!text[digits])
        return digits > LONGEST_SHOWN_IN_FULL || (digits > 1 && *text == '0');
    for (const char *at = text; *at; at++) {
        size_t letters = 0;

        while (ascii_is_letter(at[letters]))
            letters++;
        const bool is_exponent =
            letters == 1 && ascii_lower(*at) == 'e' && at > text && ascii_is_digit(at[-1]) && at[1];
        if (letters > 0 ? !is_exponent && !is_date_word(at, letters)
                        : !strchr("0123456789 .,:/+-%()$", *at))
            return false;
        at += letters > 0 ? letters - 1 : 0;
    }
    return strpbrk(text, "0123456789") != NULL;
}

/* Text that looks guarded already gets a second apostrophe, so that reading can take one off. */
static bool needs_guard(const char *text)
{
    text += strspn(text, "'");
    const char first = text[strspn(text, " ")];

    return (first && strchr("=+-@", first)) || would_be_converted(text);
}

const char *report_csv_unguarded(const char *cell)
{
    return cell + (*cell == '\'' && needs_guard(cell));
}

static void add_text(struct buffer *out, const char *cell, struct arena *arena)
{
    const char *text = text_printable(arena, cell);
    const bool needs_quotes = strpbrk(text, "\",;") != NULL;

    buffer_add_text(out, needs_quotes ? "\"" : "");
    buffer_add_text(out, needs_guard(text) ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            buffer_add_char(out, '"');
        buffer_add_char(out, *text);
    }
    buffer_add_text(out, needs_quotes ? "\"" : "");
}

/* Lengths to a micrometre, and other numbers to nine significant digits, with no exponent. */
static const char *bare_number(const struct query_value *value, struct arena *arena)
{
    enum { MICROMETRES = 6, DIGITS = 9, MOST_DECIMALS = 30 };
    const double decimals = DIGITS - 1 - floor(log10(fabs(value->number)));

    return number_text(arena, value->number,
                       value->dimension == IFC_DIM_LENGTH
                           ? MICROMETRES
                           : (int)fmax(0, fmin(decimals, MOST_DECIMALS)));
}

static bool is_number(const struct query_value *value)
{
    return value->type == QUERY_INTEGER || value->type == QUERY_NUMBER;
}

/* Of any value but a list. */
static const char *item_text(const struct net *net, const struct query_value *value,
                             struct arena *arena)
{
    if (is_number(value))
        return bare_number(value, arena);
    return value->type == QUERY_ID && !value->text ? net_id_text(net, value->id, arena)
                                                   : text_or(value->text, "");
}

static const char *cell_text(const struct net *net, const struct query_value *value,
                             struct arena *arena)
{
    struct buffer items = {.arena = arena};

    if (value->type != QUERY_LIST || value->text)
        return value->type == QUERY_NONE ? "" : item_text(net, value, arena);
    for (size_t i = 0; i < value->count; i++)
        buffer_add_item(&items, value->items[i].type == QUERY_ID ? " " : ", ",
                        item_text(net, &value->items[i], arena));
    return buffer_text(&items);
}

const char *report_csv_text(const struct net *net, const struct query_value *value,
                            struct arena *arena)
{
    return text_printable(arena, cell_text(net, value, arena));
}

void report_csv_begin(struct report *report, const char *const *headings, size_t count)
{
    if (!report->has_csv)
        buffer_truncate(&report->text, 0);
    if (!report->omits_heading) {
        buffer_add_text(&report->text, report->has_csv ? "\r\n" : "\xEF\xBB\xBF");
        for (size_t i = 0; i < count; i++) {
            add_text(&report->text, text_or(headings[i], ""), report->arena);
            buffer_add_text(&report->text, i + 1 < count ? "," : "\r\n");
        }
    }
    report->has_csv = true;
}

void report_csv_row(struct report *report, const struct net *net, const struct query_value *cells,
                    size_t count)
{
    struct arena scratch = {0};

    for (size_t i = 0; i < count; i++) {
        const char *text = cell_text(net, &cells[i], &scratch);

        if (is_number(&cells[i]))
            buffer_add_text(&report->text, text);
        else
            add_text(&report->text, text, &scratch);
        buffer_add_text(&report->text, i + 1 < count ? "," : "\r\n");
    }
    arena_finish(&scratch, report->arena);
}
