#include "report/raw.h"

#include "base/text.h"
#include "net/label.h"
#include "net/seams.h"
#include "report/files.h"
#include "report/json.h"

static const char *attribute_name(const struct net *net, const struct step_record *record,
                                  size_t position, struct arena *arena)
{
    const struct ifc_schema *schema = net_model_with(net, record->id)->schema;

    if (record->keyword == IFC_UNKNOWN ||
        position >= schema->entities[record->keyword].attribute_count)
        return arena_format(arena, "(%zu)", position + 1);
    return ifc_attribute_names[ifc_attributes_of(schema, record->keyword)[position].name];
}

/* What a value means, where its text does not say. */
static const char *gloss(const struct net *net, const struct step_file *file,
                         struct step_value value, struct arena *arena)
{
    const step_id target = step_reference(value);

    if (value.kind == STEP_STRING && memchr(value.text, '\\', value.length))
        return step_text(file, value, arena);
    if (!target)
        return "";
    if (!step_find(file, target, NULL))
        return "missing";
    return net_node_of(net, target) ? net_label(net_node_of(net, target), arena)
                                    : ifc_class_of(net_model_with(net, target), target, arena);
}

static void write_record(struct report *report, const struct net *net, step_id id)
{
    enum { NAME_WIDTH = 22 };
    struct arena *arena = report->arena;
    const struct step_file *file = net_model_with(net, id)->file;
    const char *text = step_line(file, id, step_version_of(file, id), arena);
    json_t *attributes = report->as_json ? json_object() : NULL;
    struct step_record record;

    (void)step_read(file, id, arena, &record);
    if (!report->as_json)
        report_line(report, "%s", text);
    for (size_t i = 0; i < record.count && i < STEP_MOST_ATTRIBUTES; i++) {
        const char *name = attribute_name(net, &record, i, arena);
        const char *value = arena_copy(arena, record.values[i].text, record.values[i].length);
        const char *meaning = gloss(net, file, record.values[i], arena);

        if (report->as_json)
            attributes = report_put(attributes, name, report_json_text(value));
        else
            report_line(report, "  %-*s %s%s%s", NAME_WIDTH, name, value, *meaning ? "  " : "",
                        meaning);
    }
    if (report->as_json) {
        json_t *object = report_put(json_object(), "id", report_json_id(net, id));

        object = report_put(object, "class",
                            report_json_text(ifc_class_of(net_model_with(net, id), id, arena)));
        object = report_put(object, "text", report_json_text(text));
        report_json(report, report_put(object, "attributes", attributes));
    } else if (record.fault) {
        report_line(report, "  This record, on line %zu, cannot be read: %s.",
                    step_line_number(file, id), record.fault);
    }
}

void report_raw(struct report *report, const struct net *net, step_id id)
{
    const struct net_node *node = net_node_of(net, id);
    const struct net_relation *seam = net_is_seam(id) ? net_relation_of(net, id)
                                      : node          ? net_seam_of(node)
                                                      : NULL;
    const char *copies = node ? report_copies_of(node, report->arena) : NULL;

    if (seam && !node) {
        report_message(report, "%s", report_seam_text(seam, report->arena));
        return;
    }
    if (net->file_count > 1 && !report->as_json)
        report_line(report, "In %s%s%s:", net_model_with(net, id)->stem,
                    copies ? ", which counts for " : "", text_or(copies, ""));
    write_record(report, net, id);
    if (seam && !report->as_json)
        report_paragraph(report, 0, report_seam_text(seam, report->arena));
}
