#include "command/settings.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/progress.h"
#include "base/text.h"
#include "edit/element.h"
#include "ifc/amount.h"
#include "measure/design.h"
#include "measure/properties.h"
#include "measure/words.h"
#include "net/label.h"

enum { MOST_TOLD = 20 };

/* Whether the column now shows something else than it was given, for a reason worth telling. */
static const char *surprise_in(const struct net *net, const struct edit *edit, struct arena *arena)
{
    const struct net_node *element = net_node_of(net, edit->subject);
    const enum edit_column column = edit_column_named(edit->column);
    const bool is_power = column == EDIT_COLUMN_POWER;
    struct ifc_property property;
    struct error ignored;
    double given = 0;
    double shown = 0;

    if (column == EDIT_COLUMN_PROPERTY || column == EDIT_COLUMN_PREDEFINED_TYPE)
        return !*edit->value && (column == EDIT_COLUMN_PROPERTY
                                     ? measure_property(element, text_fold(arena, edit->column),
                                                        arena, &property)
                                     : measure_predefined_type(element, arena) != NULL)
                   ? "still has the value of its type, which other elements share"
                   : NULL;
    if (!is_power && column != EDIT_COLUMN_FLOW_RATE)
        return NULL;
    (void)ifc_parse_amount(edit->value, is_power ? IFC_DIM_POWER : IFC_DIM_FLOW_RATE, &given,
                           &ignored);
    if (!measure_design_value(element, is_power ? MEASURE_POWER : MEASURE_FLOW_RATE, arena, &shown))
        return given > 0 ? "is in the model, but that column shows it for terminals only" : NULL;
    return ifc_amounts_equal(shown, given) ? NULL
                                           : "still shows another value, from its type, a port, "
                                             "another property or a 'read' line";
}

static void note_first_surprise(struct command_call *call, const struct edit *edits, size_t count)
{
    struct arena scratch = {0};
    const char *surprise = NULL;

    for (size_t i = 0; i < count && !surprise && !interrupt_pending(); i++) {
        surprise = surprise_in(call->net, &edits[i], &scratch);
        if (surprise)
            report_note(call->report, "%s of %s %s", edits[i].column,
                        net_mention(call->net, edits[i].subject, &scratch), surprise);
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);
}

static void tell(struct command_call *call, size_t first_entry)
{
    const struct editor *editor = &call->document->editor;
    const size_t count = editor->done.count - first_entry;
    struct map elements = {0};

    for (size_t i = first_entry; i < editor->done.count; i++) {
        if (count <= MOST_TOLD)
            ARRAY_PUSH(call->arena, &call->edit.summaries,
                       edit_summary(call->net, &editor->done.items[i], call->arena));
        (void)map_add(call->arena, &elements, editor->done.items[i].edit.subject);
    }
    if (count == 0)
        ARRAY_PUSH(call->arena, &call->edit.summaries, "Nothing to change: all is already so");
    else if (count > MOST_TOLD)
        ARRAY_PUSH(call->arena, &call->edit.summaries,
                   arena_format(call->arena, "Set %s on %s",
                                number_counted(call->arena, count, "value"),
                                number_counted(call->arena, elements.count, "element")));
}

bool command_apply_settings(struct command_call *call, const struct edit *edits, size_t count,
                            size_t *refused)
{
    struct editor *editor = &call->document->editor;
    const size_t first_entry = editor->done.count;
    struct edit_outcome outcome;

    *refused = SIZE_MAX;
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (!edit_prepare_elements(editor, edits, count, call->error))
        return false;
    for (size_t i = 0; i < count && !interrupt_pending(); i++) {
        progress_note(i, count);
        if (!edit_apply(editor, &edits[i], call->arena, &outcome, call->error)) {
            *refused = i;
            return false;
        }
    }
    if (interrupt_pending())
        return FAIL_INTERRUPTED(call->error);
    note_first_surprise(call, edits, count);
    tell(call, first_entry);
    return true;
}
