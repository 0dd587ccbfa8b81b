/* The wording that `serves`, `feeds` and `isolate` share. Each has a file of its own. */
#include "report/circuits.h"

#include "base/ascii.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/label.h"

/* "SpaceHeater" as "space heater". */
static const char *spoken(const char *class, struct arena *arena)
{
    struct buffer words = {.arena = arena};

    for (const char *at = class; *at; at++) {
        if (at > class && *at >= 'A' && *at <= 'Z')
            buffer_add_char(&words, ' ');
        buffer_add_char(&words, *at);
    }
    return ascii_lowered(arena, buffer_text(&words));
}

const char *report_count_alike(const net_nodes *elements, const char *otherwise,
                               struct arena *arena)
{
    const char *class = elements->count > 0 ? net_what(elements->items[0], arena) : "";

    for (size_t i = 1; *class && i < elements->count; i++) {
        if (strcmp(class, net_what(elements->items[i], arena)) != 0)
            class = "";
    }
    /* These say less than the role does. */
    const bool is_telling = *class && !strstr(class, "Proxy") && strncmp(class, "Flow", 4) != 0;
    return arena_format(arena, "%zu %s%s", elements->count,
                        is_telling ? spoken(class, arena) : otherwise,
                        elements->count == 1 ? "" : "s");
}

const char *report_mentions(const struct net *net, const net_nodes *nodes, struct arena *arena)
{
    const step_id_array ids = net_ids_of(nodes, arena);

    return net_mentions(net, ids.items, ids.count, arena);
}

const char *report_subjects(const net_nodes *subjects, struct arena *arena)
{
    if (subjects->count != 1)
        return arena_format(arena, "This set of %s",
                            report_count_alike(subjects, "element", arena));
    const struct net_node *subject = net_element_or_self(subjects->items[0]);
    return net_mention(subject->net, subject->record.id, arena);
}

void report_sentence(struct report *report, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(report->arena, format, arguments);
    va_end(arguments);
    text = text_printable(report->arena,
                          report->is_ascii ? ifc_units_in_ascii(text, report->arena) : text);
    if (report->width > 0)
        report_paragraph(report, 0, text);
    else
        report_line(report, "%s", text);
}

void report_caveat(struct report *report, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(report->arena, format, arguments);
    va_end(arguments);
    if (report->as_csv)
        report_note(report, "%s", text);
    else
        report_sentence(report, "%s", text);
}
