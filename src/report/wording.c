#include "report/wording.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/label.h"

const char *report_class_words(const char *class, struct arena *arena)
{
    struct buffer words = {.arena = arena};

    for (size_t i = 0; class[i]; i++) {
        if (i > 0 && ascii_lower(class[i]) != class[i] &&
            ascii_lower(class[i - 1]) == class[i - 1]) {
            buffer_add_char(&words, ' ');
            buffer_add_char(&words, ascii_lower(class[i]));
        } else {
            buffer_add_char(&words, class[i]);
        }
    }
    return buffer_text(&words);
}

const char *report_shared_noun(const net_nodes *elements, const char *otherwise,
                               struct arena *arena)
{
    const char *class = elements->count > 0 ? net_what(elements->items[0], arena) : "";

    for (size_t i = 1; *class && i < elements->count; i++) {
        if (strcmp(class, net_what(elements->items[i], arena)) != 0)
            class = "";
    }
    /* "Building element proxy" and "flow terminal" say less than the caller's word does. */
    if (!*class || strstr(class, "Proxy") || ascii_starts_with(class, "Flow"))
        return otherwise;
    return ascii_lowered(arena, report_class_words(class, arena));
}

const char *report_count_alike(const net_nodes *elements, const char *otherwise,
                               struct arena *arena)
{
    return number_counted(arena, elements->count, report_shared_noun(elements, otherwise, arena));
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

report_ids report_ids_in(const struct net *net, const char *text, struct arena *arena)
{
    report_ids ids = {0};

    for (const char *at = strchr(text, '#'); at; at = strchr(at + 1, '#')) {
        uint64_t number = 0;
        const char *end = number_read_whole(at + 1, &number);
        struct report_id found = {0};

        for (size_t i = 0; end && i < net->file_count; i++) {
            const struct ifc_model *model = net->files[i].model;
            const char *stem = net->file_count > 1 ? model->quoted_stem : "";
            const size_t length = strlen(stem);

            if (length <= (size_t)(at - text) && strncmp(at - length, stem, length) == 0 &&
                (!found.start || at - length < found.start))
                found = (struct report_id){at - length, at, end,
                                           step_id_in(model->file->prefix, number)};
        }
        if (found.start) {
            ARRAY_PUSH(arena, &ids, found);
            text = end;
        }
    }
    return ids;
}
