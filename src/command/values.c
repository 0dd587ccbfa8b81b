#include "command/values.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/words.h"
#include "ifc/amount.h"
#include "net/flow.h"
#include "net/project.h"
#include "net/query.h"

bool command_via_is_new(const char *via)
{
    return ascii_equal(via, "new") || ascii_starts_with(via, "new:");
}

/* A name may itself hold commas, so the whole value is tried first. */
static bool read_realizers(struct command_call *call, const char *value, struct edit *edit)
{
    const step_id whole = *value && !command_via_is_new(value) ? command_record(call, value) : 0;

    if (whole)
        ARRAY_PUSH(call->arena, &edit->others, whole);
    if (!*value)
        edit->via = "";
    while (!whole && *value) {
        const size_t length = strcspn(value, ",");
        const char *part = arena_copy(call->arena, value, length);

        if (command_via_is_new(part)) {
            const bool has_name = strchr(part, ':') != strrchr(part, ':');

            edit->via = has_name ? value : part;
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

static bool read_number(struct command_call *call, const char *text, int32_t *number)
{
    uint64_t whole = 0;

    if (*text && (!number_parse_whole(text, &whole) || whole > NET_HIGHEST_NUMBER))
        return FAIL(call->error, "number '%s' is not allowed; give a whole number from 0 to %d",
                    text, NET_HIGHEST_NUMBER);
    *number = *text ? (int32_t)whole : EDIT_NO_NUMBER;
    return true;
}

static bool read_size(struct command_call *call, double unit, const char *name, const char *text,
                      double *metres)
{
    return net_need_unit(call->net, call->error) &&
           ((ifc_parse_length(text, unit, metres) && *metres >= 1e-6) ||
            FAIL(call->error, "%s=%s is no size: give a length above zero, such as 160mm or 1in",
                 name, text));
}

static bool read_point(struct command_call *call, double unit, const char *text,
                       struct vector *point)
{
    return net_need_unit(call->net, call->error) &&
           (ifc_parse_point(text, unit, point) ||
            FAIL(call->error,
                 "at=%s is no point: give X,Y,Z, each in the model's unit or with mm, cm, m, in or "
                 "ft",
                 text));
}

/* An empty text clears the value. */
bool command_read_value(struct command_call *call, enum edit_key key, const char *text,
                        struct edit *edit)
{
    const int flow = key == EDIT_KEY_FLOW ? ascii_find(text, net_flow_names, NET_FLOW_COUNT) : 0;
    const int kind = key == EDIT_KEY_KIND ? ascii_find(text, ifc_kind_names, IFC_KIND_COUNT) : 0;
    /* A bare length is in the unit of the file that it is written to. */
    const double unit = net_metres_per_unit(net_file_with(call->net, edit->subject));

    edit->given |= 1U << key;
    switch (edit_keys[key].type) {
    case EDIT_FLOW_WORD:
        edit->flow = flow < 0 ? NET_UNSET : (enum net_flow)flow;
        return flow >= 0 || !*text ||
               FAIL(call->error,
                    "flow '%s' is not allowed; give source, sink, sourceandsink or notdefined",
                    text);
    case EDIT_KIND_WORD:
        edit->kind = kind < 0 ? IFC_KIND_UNKNOWN : (enum ifc_port_kind)kind;
        return kind >= 0 || !*text ||
               FAIL(call->error,
                    "kind '%s' is not allowed; give duct, pipe, cable or cablecarrier, or in "
                    "IFC4X3 wireless",
                    text);
    case EDIT_WHOLE:
        return read_number(call, text, &edit->number);
    case EDIT_SIZE:
        return !*text || read_size(call, unit, edit_keys[key].name, text, edit_member(edit, key));
    case EDIT_POINT:
        edit->at.x = NAN;
        return !*text || read_point(call, unit, text, &edit->at);
    case EDIT_DIRECTION:
        return ifc_parse_point(text, 1, edit_member(edit, key)) ||
               FAIL(call->error, "%s '%s' is not allowed; give a direction X,Y,Z",
                    edit_keys[key].name, text);
    default:
        *(const char **)edit_member(edit, key) = text;
        return true;
    }
}

bool command_read_values(struct command_call *call, struct edit *edit)
{
    const string_array vias = command_values(call, "via");

    edit->force = command_flag(call, "--force");
    edit->point = command_flag(call, "--point");
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        const char *text = key == EDIT_KEY_VIA ? NULL : command_value(call, edit_keys[key].name);

        if (text && !command_read_value(call, key, text, edit))
            return false;
    }
    for (size_t i = 0; i < vias.count; i++) {
        if (!read_realizers(call, vias.items[i], edit))
            return false;
    }
    return true;
}

unsigned command_given_keys(const struct command_call *call)
{
    unsigned given = 0;

    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++)
        given |= (unsigned)(command_value(call, edit_keys[key].name) != NULL) << key;
    return given;
}

bool command_makes_segment(const struct command_call *call)
{
    const string_array values = command_values(call, "via");

    for (size_t i = 0; i < values.count; i++) {
        const string_array parts = words_split_at(call->arena, values.items[i], ',');

        for (size_t j = 0; j < parts.count; j++) {
            if (command_via_is_new(parts.items[j]))
                return true;
        }
    }
    return false;
}

bool command_apply_verb(struct command_call *call, enum edit_verb verb, size_t first)
{
    const step_id subject = command_record(call, command_argument(call, first));
    const char *second = command_argument(call, first + 1);
    struct edit edit = {.verb = verb,
                        .subject = subject,
                        .object = subject && second ? command_record(call, second) : 0};

    return subject && (!second || edit.object) && command_read_values(call, &edit) &&
           command_apply(call, &edit);
}
