#include "check/waivers.h"

#include "base/heading.h"
#include "base/text.h"
#include "base/words.h"
#include "net/key.h"

enum { FORMAT_VERSION = 1 };

static const char sort[] = "waivers";

static const struct check_waiver *push(const struct check_waiver *waivers,
                                       struct check_waiver waiver, struct arena *arena)
{
    struct check_waiver *added = ARENA_NEW(arena, struct check_waiver, 1);

    if (!added)
        return waivers;
    *added = waiver;
    added->previous = waivers;
    return added;
}

bool check_waivers_parse(const char *text, struct arena *arena, const struct check_waiver **waivers,
                         struct error *error)
{
    const string_array lines = text_lines(arena, text);
    const char *heading = heading_text(arena, sort, FORMAT_VERSION);

    *waivers = NULL;
    if (!heading_check(text, sort, FORMAT_VERSION, error))
        return false;
    for (size_t i = 0; i < lines.count; i++) {
        struct check_waiver waiver = {.line = lines.items[i]};
        string_array words;

        if (i == 0 && strncmp(waiver.line, heading, strcspn(heading, "\n")) == 0)
            continue;
        if (!words_split(arena, waiver.line, &words, error))
            return FAIL_AT(error, i + 1, "%s", error->message);
        if (words.count == 1)
            return FAIL_AT(error, i + 1,
                           "a waiver is an issue code, a GlobalId, and perhaps reason=TEXT");
        if (words.count > 1) {
            waiver.rule = check_rule_named(words.items[0], error);
            waiver.key = words.items[1];
        }
        *waivers = push(*waivers, waiver, arena);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

const char *check_waivers_text(const struct check_waiver *waivers, const string_array *earlier,
                               struct arena *arena)
{
    struct buffer text = {.arena = arena};
    string_array lines = {0};

    for (; waivers; waivers = waivers->previous)
        ARRAY_PUSH(arena, &lines, waivers->line);
    buffer_add_text(&text, heading_text(arena, sort, FORMAT_VERSION));
    for (size_t i = 0; i < earlier->count; i++)
        buffer_format(&text, "%s\n", earlier->items[i]);
    while (lines.count > 0)
        buffer_format(&text, "%s\n", lines.items[--lines.count]);
    return buffer_text(&text);
}

const struct check_waiver *check_waivers_with(const struct check_waiver *waivers,
                                              const struct check_rule *rule, const char *key,
                                              const char *reason, struct arena *arena)
{
    const char *line = arena_format(arena, "%s %s", rule->code, words_quote(arena, key));

    if (reason)
        line = arena_format(arena, "%s reason=%s", line, words_quote(arena, reason));
    return push(waivers,
                (struct check_waiver){.line = line, .rule = rule, .key = arena_string(arena, key)},
                arena);
}

const struct check_waiver *check_waivers_without(const struct check_waiver *waivers,
                                                 const struct check_waiver *removed,
                                                 struct arena *arena)
{
    ARRAY(const struct check_waiver *) later = {0};
    const struct check_waiver *rest = removed->previous;

    for (; waivers != removed; waivers = waivers->previous)
        ARRAY_PUSH(arena, &later, waivers);
    while (later.count > 0)
        rest = push(rest, *later.items[--later.count], arena);
    return rest;
}

step_id check_waiver_subject(const struct check_waiver *waiver, const struct net *net,
                             struct arena *arena)
{
    const step_id_array ids =
        waiver->rule ? net_find_key(net, waiver->key, arena) : (step_id_array){0};

    return ids.count == 1 ? ids.items[0] : 0;
}

static uint64_t key_of(const struct check_rule *rule, step_id subject)
{
    const uint64_t both[] = {map_hash_text(rule->code), subject};

    return map_hash((const char *)both, sizeof both);
}

struct map check_waived_subjects(const struct check_waiver *waivers, const struct net *net,
                                 struct arena *arena)
{
    struct map waived = {0};

    for (; waivers; waivers = waivers->previous) {
        const step_id subject = check_waiver_subject(waivers, net, arena);

        if (subject)
            (void)map_add(arena, &waived, key_of(waivers->rule, subject));
    }
    return waived;
}

bool check_is_waived(const struct map *waived, const struct check_issue *issue)
{
    for (size_t i = 0; waived->count > 0 && i < issue->subject_count; i++) {
        if (map_get(waived, key_of(issue->rule, issue->subjects[i])).number)
            return true;
    }
    return false;
}
