#include "edit/value.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "ifc/amount.h"
#include "net/flow.h"
#include "net/label.h"

#define KEY(name, type, member)                   \
    {                                             \
        name, type, offsetof(struct edit, member) \
    }

const struct edit_key_form edit_keys[EDIT_KEY_COUNT] = {
    [EDIT_KEY_FLOW] = KEY("flow", EDIT_FLOW_WORD, flow),
    [EDIT_KEY_NAME] = KEY("name", EDIT_TEXT, name),
    [EDIT_KEY_DESCRIPTION] = KEY("description", EDIT_TEXT, description),
    [EDIT_KEY_AT] = KEY("at", EDIT_POINT, at),
    [EDIT_KEY_AXIS] = KEY("axis", EDIT_DIRECTION, axis),
    [EDIT_KEY_REF] = KEY("ref", EDIT_DIRECTION, ref),
    [EDIT_KEY_DIAMETER] = KEY("diameter", EDIT_SIZE, diameter),
    [EDIT_KEY_WIDTH] = KEY("width", EDIT_SIZE, width),
    [EDIT_KEY_HEIGHT] = KEY("height", EDIT_SIZE, height),
    [EDIT_KEY_KIND] = KEY("kind", EDIT_KIND_WORD, kind),
    [EDIT_KEY_SYSTEM_TYPE] = KEY("system-type", EDIT_TEXT, system_type),
    [EDIT_KEY_NUMBER] = KEY("number", EDIT_WHOLE, number),
    [EDIT_KEY_CONNECTION_TYPE] = KEY("connection-type", EDIT_TEXT, connection_type),
    [EDIT_KEY_TYPE] = KEY("type", EDIT_TEXT, type),
    [EDIT_KEY_VIA] = KEY("via", EDIT_TEXT, via),
    [EDIT_KEY_GUID] = KEY("guid", EDIT_TEXT, guid),
};

void edit_copy_texts(struct edit *edit, struct arena *arena)
{
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        const char **text = edit_member(edit, key);

        if (edit_keys[key].type == EDIT_TEXT && *text)
            *text = arena_string(arena, *text);
    }
    if (edit->column) {
        edit->column = arena_string(arena, edit->column);
        edit->value = arena_string(arena, edit->value);
    }
}

const char *edit_value_text(const struct edit *edit, enum edit_key key, struct arena *arena)
{
    enum { MICROMETRES = 6 };
    const void *member = (const char *)edit + edit_keys[key].offset;
    const double *metres = member;
    const struct vector *vector = member;

    if (edit_keys[key].type != EDIT_TEXT && !(edit->given & 1U << key))
        return NULL;
    switch (edit_keys[key].type) {
    case EDIT_FLOW_WORD:
        return edit->flow == NET_UNSET ? "" : net_flow_word(edit->flow);
    case EDIT_KIND_WORD:
        return text_or(net_kind_word(edit->kind), "");
    case EDIT_WHOLE:
        return edit->number == EDIT_NO_NUMBER ? "" : arena_format(arena, "%d", edit->number);
    case EDIT_SIZE:
        return *metres > 0 ? arena_format(arena, "%sm", number_text(arena, *metres, MICROMETRES))
                           : "";
    case EDIT_POINT:
        return isnan(vector->x) ? "" : ifc_point_text(arena, *vector);
    case EDIT_DIRECTION:
        return ifc_direction_text(arena, *vector);
    default:
        return *(const char *const *)member;
    }
}

void edit_add_values(struct buffer *text, const struct edit *edit, enum edit_key except)
{
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        const char *value = key == except ? NULL : edit_value_text(edit, key, text->arena);

        if (value)
            buffer_format(text, " %s=%s", edit_keys[key].name, words_quote(text->arena, value));
    }
}

struct edit edit_flow(const struct net_node *port, enum net_flow flow)
{
    struct edit edit = {.verb = EDIT_FLOW, .subject = port->record.id};

    edit_give_medium(&edit, flow, IFC_KIND_UNKNOWN);
    return edit;
}

void edit_give_medium(struct edit *edit, enum net_flow flow, enum ifc_port_kind kind)
{
    edit->given |= EDIT_GIVES(FLOW) | (kind == IFC_KIND_UNKNOWN ? 0 : EDIT_GIVES(KIND));
    edit->flow = flow == NET_UNSET ? NET_NOT_DEFINED : flow;
    edit->kind = kind;
}
