#include "edit/edit.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/verbs.h"
#include "ifc/amount.h"
#include "ifc/guid.h"
#include "net/flow.h"
#include "net/key.h"
#include "net/project.h"

enum { LONGEST_LABEL = 255 };

const char *const edit_key_names[EDIT_KEY_COUNT] = {
    "flow",        "name",     "description",     "at",     "axis",
    "ref",         "diameter", "width",           "height", "kind",
    "system-type", "number",   "connection-type", "type",   "via",
    "guid"};

#define NO_KEY EDIT_KEY_COUNT

const struct edit_verb_form edit_verbs[EDIT_VERB_COUNT] = {
    [EDIT_CONNECT] = {"connect", edit_connect, 2, NO_KEY, EDIT_DISCONNECT,
                      EDIT_TAKES_VIA | EDIT_NEEDS_PORTS},
    [EDIT_DISCONNECT] = {"disconnect", edit_disconnect, 2, NO_KEY, EDIT_CONNECT,
                         EDIT_PARTS | EDIT_NEEDS_PORTS},
    [EDIT_FLOW] = {"flow", edit_set_flow, 1, EDIT_KEY_FLOW, EDIT_FLOW, 0},
    [EDIT_PORT_ADD] = {"port add", edit_port_add, 1, NO_KEY, EDIT_PORT_REMOVE, EDIT_MAKES_OBJECT},
    [EDIT_PORT_SET] = {"port set", edit_port_set, 1, NO_KEY, EDIT_PORT_SET, 0},
    [EDIT_PORT_REMOVE] = {"port remove", edit_port_remove, 1, NO_KEY, EDIT_PORT_ADD,
                          EDIT_MOVES_PORT},
    [EDIT_PORT_ATTACH] = {"port attach", edit_port_attach, 2, NO_KEY, EDIT_PORT_ATTACH,
                          EDIT_MOVES_PORT},
    [EDIT_LINK] = {"link", edit_link, 2, NO_KEY, EDIT_UNLINK, EDIT_TAKES_VIA | EDIT_MAKES_OBJECT},
    [EDIT_UNLINK] = {"unlink", edit_unlink, 2, NO_KEY, EDIT_LINK, EDIT_PARTS},
    [EDIT_SYSTEM_ADD] = {"system add", edit_system_add, 0, EDIT_KEY_NAME, EDIT_SYSTEM_ADD,
                         EDIT_MAKES_OBJECT},
    [EDIT_SYSTEM_ASSIGN] = {"system assign", edit_system_assign, 1, NO_KEY, EDIT_SYSTEM_UNASSIGN,
                            EDIT_LISTS_MEMBERS},
    [EDIT_SYSTEM_UNASSIGN] = {"system unassign", edit_system_unassign, 1, NO_KEY,
                              EDIT_SYSTEM_ASSIGN, EDIT_LISTS_MEMBERS},
    [EDIT_MEND_ORDER] = {"mend order", edit_mend_order, 2, NO_KEY, EDIT_MEND_ORDER, 0},
    [EDIT_MEND_DUPLICATES] = {"mend duplicates", edit_mend_duplicates, 2, NO_KEY,
                              EDIT_MEND_DUPLICATES, 0},
    [EDIT_MEND_HISTORY] = {"mend history", edit_mend_history, 1, NO_KEY, EDIT_MEND_HISTORY, 0},
    [EDIT_MEND_GUID] = {"mend guid", edit_mend_guid, 1, NO_KEY, EDIT_MEND_GUID, EDIT_MAKES_OBJECT},
    [EDIT_MEND_GEOMETRY] = {"mend geometry", edit_mend_geometry, 1, NO_KEY, EDIT_MEND_GEOMETRY, 0},
    [EDIT_MEND_RELATION] = {"mend relation", edit_mend_relation, 1, NO_KEY, EDIT_MEND_RELATION, 0},
};

enum edit_verb edit_verb_named(const char *command, string_array *arguments)
{
    for (enum edit_verb verb = 0; verb < EDIT_VERB_COUNT; verb++) {
        if (!ascii_starts_with(edit_verbs[verb].command, command))
            continue;
        const char *rest = edit_verbs[verb].command + strlen(command);
        if (!*rest)
            return verb;
        if (arguments->count > 0 && ascii_equal(rest + 1, arguments->items[0])) {
            *arguments = (string_array){arguments->items + 1, arguments->count - 1, 0};
            return verb;
        }
    }
    return EDIT_VERB_COUNT;
}

bool edit_moves_port(const struct edit *edit)
{
    return edit_verbs[edit->verb].traits & EDIT_MOVES_PORT ||
           (edit->verb == EDIT_PORT_SET && edit->values[EDIT_KEY_AT]);
}

struct edit edit_flow(const struct net_node *port, enum net_flow flow)
{
    return (struct edit){.verb = EDIT_FLOW,
                         .subject = port->record.id,
                         .values[EDIT_KEY_FLOW] = net_flow_word(flow)};
}

static void add_word(struct buffer *line, const char *key, const char *word)
{
    buffer_add_char(line, ' ');
    if (key)
        buffer_format(line, "%s=", key);
    buffer_add_text(line, words_quote(line->arena, word));
}

/* A port's key holds its place, which the edit may change, so the line is made before the edit. */
static const char *line_of(const struct net *net, const struct edit *edit, struct arena *arena)
{
    const bool others_realize = edit_verbs[edit->verb].traits & EDIT_TAKES_VIA;
    const enum edit_key bare = edit_verbs[edit->verb].bare;
    struct buffer line = {.arena = arena};

    buffer_add_text(&line, edit_verbs[edit->verb].command);
    if (edit->subject)
        add_word(&line, NULL, net_key(net, edit->subject, arena));
    if (edit->object)
        add_word(&line, NULL, net_key(net, edit->object, arena));
    for (size_t i = 0; i < edit->others.count; i++)
        add_word(&line, others_realize ? "via" : NULL, net_key(net, edit->others.items[i], arena));
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        if (edit->values[key] && key != bare)
            add_word(&line, edit_key_names[key], edit->values[key]);
    }
    buffer_add_text(&line, edit->force ? " --force" : "");
    buffer_add_text(&line, edit->point ? " --point" : "");
    if (bare != EDIT_KEY_COUNT && edit->values[bare]) {
        buffer_add_text(
            &line, strchr(edit->values[bare], '=') || edit->values[bare][0] == '-' ? " --" : "");
        add_word(&line, NULL, edit->values[bare]);
    }
    return buffer_text(&line);
}

static bool check_texts(const struct edit *edit, struct error *error)
{
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        const char *text = text_or(edit->values[key], "");
        size_t characters = 0;

        if (!text_is_valid(text, strlen(text)))
            return FAIL(error, "%s= is not valid UTF-8 text", edit_key_names[key]);
        for (; *text; characters++)
            (void)text_next(&text);
        if (characters > LONGEST_LABEL && key != EDIT_KEY_DESCRIPTION)
            return FAIL(error, "%s= has %zu characters, and IFC allows at most %d",
                        edit_key_names[key], characters, LONGEST_LABEL);
    }
    return true;
}

static bool pin_size(struct edit_work *work, struct edit *edit, enum edit_key key)
{
    enum { MICROMETRES = 6 };
    const char *given = edit->values[key];
    double metres = 0;

    if (!given || !*given)
        return true;
    if (!net_need_unit(work->net, work->error))
        return false;
    if (!ifc_parse_length(given, net_metres_per_unit(work->net), &metres) || metres < 1e-6)
        return FAIL(work->error, "%s=%s is no size: give a length above zero, such as 160mm or 1in",
                    edit_key_names[key], given);
    edit->values[key] =
        arena_format(work->arena, "%sm", number_text(work->arena, metres, MICROMETRES));
    return true;
}

/* Settles what the line must say to give the same result in another export, in another unit. */
static bool pin_down(struct edit_work *work, struct edit *edit)
{
    const char **guid = &edit->values[EDIT_KEY_GUID];
    const char **at = &edit->values[EDIT_KEY_AT];
    struct vector point;

    if (*guid && !ifc_guid_is_valid(*guid, strlen(*guid)))
        return FAIL(
            work->error,
            "guid=%s is no GlobalId: that is 22 of 0-9, A-Z, a-z, _ and $, starting with 0 to 3",
            *guid);
    if (!*guid && edit_verbs[edit->verb].traits & EDIT_MAKES_OBJECT)
        *guid = edit_new_guid(work);
    if (*at && **at) {
        if (!net_need_unit(work->net, work->error))
            return false;
        if (!ifc_parse_point(*at, net_metres_per_unit(work->net), &point))
            return FAIL(work->error,
                        "at=%s is no point: give X,Y,Z, each in the model's unit or with mm, cm, "
                        "m, in or ft",
                        *at);
        *at = ifc_point_text(work->arena, point);
    }
    return pin_size(work, edit, EDIT_KEY_DIAMETER) && pin_size(work, edit, EDIT_KEY_WIDTH) &&
           pin_size(work, edit, EDIT_KEY_HEIGHT);
}

bool edit_apply(struct editor *editor, const struct edit *edit, struct arena *arena,
                struct edit_outcome *outcome, struct error *error)
{
    const struct edit_mark mark = editor_mark(editor);
    struct arena scratch = {0};
    struct edit pinned = *edit;
    struct edit_work work = {.editor = editor,
                             .model = editor->model,
                             .net = editor->net,
                             .edit = &pinned,
                             .arena = &scratch,
                             .error = error,
                             .summary = {.arena = arena}};

    bool is_done =
        !editor->net->arena.failed && check_texts(edit, error) && pin_down(&work, &pinned);
    const char *line = is_done ? line_of(editor->net, &pinned, &scratch) : "";
    const struct edit_before before =
        is_done ? edit_before_of(editor->net, edit, &editor->arena, &scratch)
                : (struct edit_before){0};
    is_done = is_done && edit_verbs[edit->verb].run(&work) && edit_settle(&work);
    *outcome = (struct edit_outcome){editor_changed_since(editor, mark), work.created,
                                     buffer_text(&work.summary)};
    if (is_done && outcome->is_change)
        ARRAY_PUSH(&editor->arena, &editor->done,
                   (struct edit_entry){.line = arena_string(&editor->arena, line),
                                       .summary = arena_string(&editor->arena, outcome->summary),
                                       .verb = edit->verb,
                                       .subject = edit->subject,
                                       .object = edit->object,
                                       .created = work.created,
                                       .before = before});
    if (scratch.failed || editor->arena.failed || editor->net->arena.failed) {
        arena->failed = true;
        is_done = FAIL_MEMORY(error);
    }
    if (!is_done)
        editor_roll_back(editor, mark);
    arena_free(&scratch);
    return is_done;
}
