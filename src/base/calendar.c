/* Each take_ function moves `*at` past what it has read. */
#include "base/calendar.h"

#include <string.h>

static const char digits[] = "0123456789";

static bool take_mark(const char **at, char mark)
{
    const bool is_there = **at == mark;

    *at += is_there;
    return is_there;
}

/* A number of exactly this many digits, or -1. */
static int take_number(const char **at, size_t width)
{
    int number = 0;

    if (strspn(*at, digits) != width)
        return -1;
    for (; width > 0; width--)
        number = number * 10 + (*(*at)++ - '0');
    return number;
}

static bool take_below(const char **at, int limit)
{
    const int number = take_number(at, 2);

    return number >= 0 && number < limit;
}

/* Passes the ".5" of "12.5". */
static const char *after_decimals(const char *at)
{
    return *at == '.' && strspn(at + 1, digits) > 0 ? at + 1 + strspn(at + 1, digits) : at;
}

static bool take_date(const char **at)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int year = take_number(at, 4);
    const int month = take_mark(at, '-') ? take_number(at, 2) : -1;
    const int day = take_mark(at, '-') ? take_number(at, 2) : -1;
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

    return year >= 0 && month >= 1 && month <= 12 && day >= 1 &&
           day <= days[month - 1] + (month == 2 && is_leap);
}

static bool take_hours_and_minutes(const char **at)
{
    return take_below(at, 24) && take_mark(at, ':') && take_below(at, 60);
}

/* Counts of some of these units, in their order. False where there is none. */
static bool take_counts(const char **at, const char *units)
{
    const char *start = *at;

    for (; *units; units++) {
        const size_t whole = strspn(*at, digits);
        const char *end = after_decimals(*at + whole);

        if (whole > 0 && *end == *units)
            *at = end + 1;
    }
    return *at > start;
}

bool calendar_is_date(const char *text)
{
    return take_date(&text) && !*text;
}

bool calendar_is_time(const char *text)
{
    if (!take_hours_and_minutes(&text) || !take_mark(&text, ':') || !take_below(&text, 60))
        return false;
    text = after_decimals(text);
    if (take_mark(&text, '+') || take_mark(&text, '-'))
        return take_hours_and_minutes(&text) && !*text;
    return !*text || strcmp(text, "Z") == 0;
}

bool calendar_is_date_time(const char *text)
{
    return take_date(&text) && take_mark(&text, 'T') && calendar_is_time(text);
}

bool calendar_is_duration(const char *text)
{
    if (!take_mark(&text, 'P'))
        return false;
    const bool has_days = take_counts(&text, "YMWD");
    return (take_mark(&text, 'T') ? take_counts(&text, "HMS") : has_days) && !*text;
}

static int take_day_or_month(const char **at)
{
    return take_number(at, strspn(*at, digits) == 1 ? 1 : 2);
}

const char *calendar_iso_date(const char *text, struct arena *arena)
{
    const char *at = text;
    const char mark = text[strspn(text, digits)];

    if (mark != '.' && mark != '/')
        return text;
    const int first_year = take_number(&at, 4);
    at += first_year >= 0;
    const int first = take_day_or_month(&at);
    const int second = take_mark(&at, mark) ? take_day_or_month(&at) : -1;
    const int year = first_year < 0 && take_mark(&at, mark) ? take_number(&at, 4) : first_year;
    const bool starts_with_month = first_year >= 0 || (mark == '/' && second > 12);

    if (*at || year < 0 || first < 0 || second < 0 ||
        (mark == '/' && !starts_with_month && first <= 12 && first != second))
        return text;
    return arena_format(arena, "%04d-%02d-%02d", year, starts_with_month ? first : second,
                        starts_with_month ? second : first);
}
