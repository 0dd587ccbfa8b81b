#include "report/json.h"

#include "base/text.h"
#include "net/id.h"
#include "net/seams.h"

/* Escapes DEL, the C1 controls and the direction overrides, which jansson lets through. */
static int take_piece(const char *piece, size_t size, void *context)
{
    struct buffer *text = context;
    const char *end = piece + size;
    const char *plain = piece;

    for (const char *at = piece; at < end;) {
        char character[5] = "";
        const char *next = character;

        if ((unsigned char)*at < 0x7F) {
            at++;
            continue;
        }
        memcpy(character, at, end - at < 4 ? (size_t)(end - at) : 4);
        const uint32_t code = text_next(&next);
        if (text_steers_terminal(code)) {
            buffer_add(text, plain, (size_t)(at - plain));
            buffer_format(text, "\\u%04X", code);
            plain = at + (next - character);
        }
        at += next - character;
    }
    buffer_add(text, plain, (size_t)(end - plain));
    return 0;
}

void report_json_part(struct report *report, json_t *value)
{
    if (!value || json_dump_callback(value, take_piece, &report->text,
                                     JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) != 0)
        report->arena->failed = true;
    json_decref(value);
}

void report_json(struct report *report, json_t *value)
{
    report_json_part(report, value);
    buffer_add_char(&report->text, '\n');
}

json_t *report_push(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *report_put(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *report_json_text(const char *text)
{
    struct arena scratch = {0};

    if (!text)
        return json_null();
    json_t *value =
        json_string(text_is_valid(text, strlen(text)) ? text : text_printable(&scratch, text));
    arena_free(&scratch);
    return value;
}

json_t *report_json_id(const struct net *net, step_id id)
{
    struct arena scratch = {0};

    if (!id || net_is_seam(id))
        return json_null();
    if (net->file_count == 1)
        return json_integer((json_int_t)id);
    const char *text = net_id_text(net, id, &scratch);
    json_t *value = scratch.failed ? NULL : json_string(text);
    arena_free(&scratch);
    return value;
}

json_t *report_json_node(const struct net_node *node)
{
    return node ? report_json_id(node->net, node->record.id) : json_null();
}

json_t *report_json_nodes(const net_nodes *nodes)
{
    json_t *array = json_array();

    for (size_t i = 0; i < nodes->count; i++)
        array = report_push(array, report_json_node(nodes->items[i]));
    return array;
}

json_t *report_json_texts(const string_array *texts)
{
    json_t *array = json_array();

    for (size_t i = 0; i < texts->count; i++)
        array = report_push(array, report_json_text(texts->items[i]));
    return array;
}
