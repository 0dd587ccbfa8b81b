#include "command/subjects.h"

#include "command/targets.h"
#include "net/label.h"
#include "report/wording.h"

static bool add_subject(struct command_call *call, const char *reference, net_nodes *subjects)
{
    const step_id id = command_record(call, reference);
    const struct net_node *node = net_node_of(call->net, id);

    if (!id || ((!node || node->category != NET_SYSTEM) && !command_element(call, reference)))
        return false;
    ARRAY_PUSH(call->arena, subjects, node);
    return true;
}

bool command_subjects(struct command_call *call, net_nodes *subjects)
{
    string_array terms = {0};
    query_rows rows = {0};

    *subjects = (net_nodes){0};
    for (size_t i = 0; i < call->arguments.count; i++) {
        if (command_means_filter(call, &(string_array){&call->arguments.items[i], 1, 0}))
            ARRAY_PUSH(call->arena, &terms, call->arguments.items[i]);
        else if (!add_subject(call, call->arguments.items[i], subjects))
            return false;
    }
    if (terms.count > 0 && !command_select(call, &terms, QUERY_ELEMENTS, &rows))
        return false;
    for (size_t i = 0; i < rows.count; i++)
        ARRAY_PUSH(call->arena, subjects, rows.items[i].node);
    net_nodes_tidy(subjects);
    return (call->arguments.count > 0 || add_subject(call, NULL, subjects)) &&
           (subjects->count > 0 || FAIL_MEMORY(call->error));
}

void command_narrow_to_answer(struct command_call *call, const net_nodes *subjects,
                              const net_nodes *elements, const char *title)
{
    const struct net_node *first = net_element_or_self(subjects->items[0]);

    if (!call->session->host || elements->count < 2)
        return;
    command_narrow(call, elements,
                   arena_format(call->arena, "%s %s", title,
                                subjects->count == 1
                                    ? net_label(first, call->arena)
                                    : report_count_alike(subjects, "element", call->arena)));
    if (first->category == NET_ELEMENT)
        call->session->place.selection = first->record.id;
}
