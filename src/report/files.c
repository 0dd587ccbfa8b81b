#include "report/files.h"

#include "base/text.h"
#include "net/copies.h"
#include "net/id.h"
#include "net/label.h"
#include "report/json.h"

enum { RECORDS, ELEMENTS, PORTS, SEAMS, COPIES, COUNTED };

static const char *const counted[COUNTED] = {"records", "elements", "ports", "seams", "copies"};

struct census {
    size_t of[COUNTED];
};

/* A hidden node has no category, so its original tells what it is. */
static bool is_copied_element(const struct net_node *node)
{
    const struct net_node *original =
        node->record.is_copy ? net_node_of(node->net, node->record.id) : NULL;

    return original && original->category == NET_ELEMENT;
}

/* By file. A seam counts in both of its files, and a copy among neither elements nor ports. */
static const struct census *take_census(const struct net *net, struct arena *arena)
{
    struct census *files = ARENA_NEW(arena, struct census, net->file_count);

    if (!files)
        return NULL;
    for (size_t i = 0; i < net->file_count; i++)
        files[i].of[RECORDS] = net->files[i].model->file->index.records.count;
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        size_t *counts = files[step_place_of(node->record.id)].of;

        counts[ELEMENTS] += node->category == NET_ELEMENT;
        counts[PORTS] += node->category == NET_PORT;
        counts[COPIES] += is_copied_element(node);
    }
    for (size_t i = 0; i < net->seams.count; i++) {
        files[step_place_of(net->seams.items[i]->head->record.id)].of[SEAMS]++;
        files[step_place_of(net->seams.items[i]->members[0]->record.id)].of[SEAMS]++;
    }
    return files;
}

void report_files(struct report *report, const struct net *net, const string_array *names)
{
    struct arena *arena = report->arena;
    const struct census *files = take_census(net, arena);
    string_array cells = {0};

    for (size_t row = 0; files && row <= net->file_count; row++) {
        const struct net_file *file = row > 0 ? &net->files[row - 1] : NULL;

        ARRAY_PUSH(arena, &cells, file ? file->model->stem : "file");
        ARRAY_PUSH(arena, &cells, file ? file->model->label : "schema");
        ARRAY_PUSH(arena, &cells, file ? file->units.length_name : "unit");
        for (size_t i = ELEMENTS; i < COUNTED; i++)
            ARRAY_PUSH(arena, &cells,
                       file ? arena_format(arena, "%zu", files[row - 1].of[i]) : counted[i]);
        ARRAY_PUSH(arena, &cells, file ? names->items[row - 1] : "path");
    }
    if (!arena->failed)
        report_grid(report, &cells, cells.count / (net->file_count + 1));
}

json_t *report_json_files(const struct net *net, const string_array *names, struct arena *arena)
{
    const struct census *files = take_census(net, arena);
    json_t *array = json_array();

    for (size_t i = 0; files && i < names->count; i++) {
        const struct net_file *file = &net->files[i];
        json_t *object = report_put(json_object(), "file", report_json_text(file->model->stem));

        object = report_put(object, "path", report_json_text(names->items[i]));
        object = report_put(object, "schema", report_json_text(file->model->label));
        object = report_put(object, "exporter", report_json_text(ifc_exporter(file->model, arena)));
        object = report_put(object, "unit", report_json_text(file->units.length_name));
        object = report_put(object, "metres_per_unit", json_real(net_metres_per_unit(file)));
        for (size_t j = 0; j < COUNTED; j++)
            object = report_put(object, counted[j], json_integer((json_int_t)files[i].of[j]));
        array = report_push(array, object);
    }
    return array;
}

size_t report_count_copies(const struct net *net)
{
    size_t count = 0;

    for (size_t i = 0; i < net->nodes.count; i++)
        count += is_copied_element(net->nodes.items[i]);
    return count;
}

const char *report_schemas(const struct net *net, struct arena *arena)
{
    struct buffer labels = {.arena = arena};
    struct map seen = {0};

    for (size_t i = 0; i < net->file_count; i++) {
        if (map_add(arena, &seen, map_hash_text(net->files[i].model->label)))
            buffer_add_item(&labels, ", ", net->files[i].model->label);
    }
    return buffer_text(&labels);
}

const char *report_copies_of(const struct net_node *node, struct arena *arena)
{
    const step_id_array copies = net_copies_of(node, arena);
    struct buffer ids = {.arena = arena};

    for (size_t i = 0; i < copies.count; i++)
        buffer_add_item(&ids, ", ", NET_ID(node->net, copies.items[i]));
    return text_or(buffer_text(&ids), NULL);
}

const char *report_seam_text(const struct net_relation *seam, struct arena *arena)
{
    const struct net *net = seam->head->net;

    return text_printable(
        arena, arena_format(arena,
                            "%s meets %s at a seam. It counts as a connection, but has no record: "
                            "IFC cannot join the ports of two files.",
                            net_mention(net, seam->head->record.id, arena),
                            net_mention(net, seam->members[0]->record.id, arena)));
}
