#include "check/waivers.h"

#include "base/ascii.h"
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

typedef ARRAY(const struct check_waiver *) waiver_array;

/* `later` runs from the last line to the first, as a list does. */
static const struct check_waiver *push_all(const struct check_waiver *waivers,
                                           const waiver_array *later, struct arena *arena)
{
    for (size_t i = later->count; i > 0; i--)
        waivers = push(waivers, *later->items[i - 1], arena);
    return waivers;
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
            waiver.code = ascii_lowered(arena, words.items[0]);
            waiver.key = words.items[1];
        }
        *waivers = push(*waivers, waiver, arena);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

const char *check_waivers_text(const struct check_waiver *waivers, struct arena *arena)
{
    struct buffer text = {.arena = arena};
    string_array lines = {0};

    for (; waivers; waivers = waivers->previous)
        ARRAY_PUSH(arena, &lines, waivers->line);
    buffer_add_text(&text, heading_text(arena, sort, FORMAT_VERSION));
    while (lines.count > 0)
        buffer_format(&text, "%s\n", lines.items[--lines.count]);
    return buffer_text(&text);
}

const struct check_waiver *check_waivers_with(const struct check_waiver *waivers,
                                              const struct check_rule *rule, size_t file,
                                              const char *key, const char *reason,
                                              struct arena *arena)
{
    const char *line = arena_format(arena, "%s %s", rule->code, words_quote(arena, key));

    if (reason)
        line = arena_format(arena, "%s reason=%s", line, words_quote(arena, reason));
    return push(
        waivers,
        (struct check_waiver){
            .line = line, .code = rule->code, .key = arena_string(arena, key), .file = file},
        arena);
}

const struct check_waiver *check_waivers_without(const struct check_waiver *waivers,
                                                 const struct check_waiver *removed,
                                                 struct arena *arena)
{
    waiver_array later = {0};

    for (; waivers != removed; waivers = waivers->previous)
        ARRAY_PUSH(arena, &later, waivers);
    return push_all(removed->previous, &later, arena);
}

const struct check_waiver *check_waivers_of(const struct check_waiver *waivers, size_t file,
                                            struct arena *arena)
{
    waiver_array kept = {0};

    for (; waivers; waivers = waivers->previous) {
        if (waivers->file == file)
            ARRAY_PUSH(arena, &kept, waivers);
    }
    return push_all(NULL, &kept, arena);
}

const struct check_waiver *check_waivers_joined(const struct check_waiver *waivers,
                                                const struct check_waiver *more, size_t file,
                                                struct arena *arena)
{
    waiver_array added = {0};

    for (; more; more = more->previous)
        ARRAY_PUSH(arena, &added, more);
    while (added.count > 0) {
        struct check_waiver waiver = *added.items[--added.count];

        waiver.file = file;
        waivers = push(waivers, waiver, arena);
    }
    return waivers;
}

static uint64_t identity_of(const struct check_waiver *waiver)
{
    return waiver->code ? map_key_of_sum(map_hash_text(waiver->code) + map_hash_text(waiver->key))
                        : map_hash_text(waiver->line);
}

const struct check_waiver *check_waivers_merged(const struct check_waiver *ours,
                                                const struct check_waiver *saved,
                                                const struct check_waiver *theirs,
                                                struct arena *arena)
{
    struct map known = {0};
    waiver_array kept = {0};

    if (!theirs)
        return ours;
    for (; saved; saved = saved->previous)
        (void)map_add(arena, &known, identity_of(saved));
    for (; ours; ours = ours->previous) {
        (void)map_add(arena, &known, identity_of(ours));
        ARRAY_PUSH(arena, &kept, ours);
    }
    for (; theirs; theirs = theirs->previous) {
        if (!map_get(&known, identity_of(theirs)).number)
            ARRAY_PUSH(arena, &kept, theirs);
    }
    return push_all(NULL, &kept, arena);
}

step_id check_waiver_subject(const struct check_waiver *waiver, const struct net *net,
                             struct arena *arena)
{
    const step_id_array ids = waiver->code
                                  ? net_find_key_from(net, waiver->key, waiver->file, arena)
                                  : (step_id_array){0};

    return ids.count == 1 ? ids.items[0] : 0;
}

static uint64_t key_of(const char *code, step_id subject)
{
    const uint64_t both[] = {map_hash_text(code), subject};

    return map_hash((const char *)both, sizeof both);
}

void check_add_waived_subjects(struct map *waived, const struct check_waiver *waivers,
                               const struct check_waiver *known, const struct net *net,
                               struct arena *arena)
{
    for (; waivers != known; waivers = waivers->previous) {
        const step_id subject = check_waiver_subject(waivers, net, arena);

        if (subject)
            (void)map_add(arena, waived, key_of(waivers->code, subject));
    }
}

bool check_is_waived(const struct map *waived, const struct check_issue *issue)
{
    for (size_t i = 0; waived->count > 0 && i < issue->subject_count; i++) {
        if (map_get(waived, key_of(issue->rule->code, issue->subjects[i])).number)
            return true;
    }
    return false;
}
