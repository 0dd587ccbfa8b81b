#include "command/via.h"

#include "base/ascii.h"
#include "base/words.h"

static bool asks_for_new(const char *via)
{
    return ascii_equal(via, "new") || ascii_starts_with(via, "new:");
}

/* A name may itself hold commas, so the whole value is tried first. */
static bool read_realizers(struct command_call *call, const char *value, struct edit *edit)
{
    const step_id whole = *value && !asks_for_new(value) ? command_record(call, value) : 0;

    if (whole)
        ARRAY_PUSH(call->arena, &edit->others, whole);
    if (!*value)
        edit->values[EDIT_KEY_VIA] = "";
    while (!whole && *value) {
        const size_t length = strcspn(value, ",");
        const char *part = arena_copy(call->arena, value, length);

        if (asks_for_new(part)) {
            const bool has_name = strchr(part, ':') != strrchr(part, ':');

            edit->values[EDIT_KEY_VIA] = has_name ? value : part;
            if (has_name)
                break;
        } else {
            const step_id id = command_record(call, part);

            if (!id)
                return false;
            ARRAY_PUSH(call->arena, &edit->others, id);
        }
        value += length + (value[length] == ',');
    }
    return true;
}

bool command_read_via(struct command_call *call, struct edit *edit)
{
    const string_array values = command_values(call, "via");

    for (size_t i = 0; i < values.count; i++) {
        if (!read_realizers(call, values.items[i], edit))
            return false;
    }
    return true;
}

bool command_makes_segment(const struct command_call *call)
{
    const string_array values = command_values(call, "via");

    for (size_t i = 0; i < values.count; i++) {
        const string_array parts = words_split_at(call->arena, values.items[i], ',');

        for (size_t j = 0; j < parts.count; j++) {
            if (asks_for_new(parts.items[j]))
                return true;
        }
    }
    return false;
}

bool command_apply_verb(struct command_call *call, enum edit_verb verb, size_t first)
{
    const step_id subject = command_record(call, command_argument(call, first));
    const char *second = command_argument(call, first + 1);
    struct edit edit =
        command_edit(call, verb, subject, subject && second ? command_record(call, second) : 0);

    return subject && (!second || edit.object) && command_read_via(call, &edit) &&
           command_apply(call, &edit);
}
