#include "edit/records.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "edit/long_list.h"
#include "ifc/guid.h"
#include "net/copies.h"
#include "net/id.h"
#include "net/key.h"
#include "net/label.h"
#include "step/escape.h"
#include "step/patch.h"
#include "step/uses.h"

struct edit_work edit_begin_work(struct editor *editor, struct error *error)
{
    return (struct edit_work){.editor = editor,
                              .file = editor->net->files,
                              .model = editor->net->files[0].model,
                              .net = editor->net,
                              .arena = &editor->scratch,
                              .error = error,
                              .summary = {.arena = &editor->scratch},
                              .record = {.arena = &editor->scratch}};
}

step_id edit_id_here(const struct edit_work *work, step_id id)
{
    return id ? net_id_seen_from(work->net, id, step_id_in(work->model->file->prefix, 1)) : 0;
}

/* A number of another file would silently name a different record in this one. */
static step_id need_here(struct edit_work *work, step_id id)
{
    const step_id here = edit_id_here(work, id);

    if (id && !here && !work->has_failed)
        work->has_failed = !FAIL(work->error, "%s is not in %s, and IFC has no record across files",
                                 net_mention(work->net, id, work->arena), work->model->stem);
    return here;
}

static void add_reference(struct edit_work *work, struct buffer *text, step_id id)
{
    buffer_add_char(text, '#');
    number_add_whole(text, step_number_of(need_here(work, id)));
}

const char *edit_reference(struct edit_work *work, step_id id)
{
    struct buffer text = {.arena = work->arena};

    if (!id)
        return "$";
    add_reference(work, &text, id);
    return buffer_text(&text);
}

const char *edit_string(const struct edit_work *work, const char *text)
{
    return step_quote(work->arena, text_or(text, NULL));
}

const char *edit_enum(const struct edit_work *work, const char *name)
{
    struct buffer text = {.arena = work->arena};

    if (!text_or(name, NULL))
        return "$";
    buffer_add_char(&text, '.');
    buffer_add_text(&text, name);
    buffer_add_char(&text, '.');
    return buffer_text(&text);
}

static const char *join_references(struct edit_work *work, const char *before,
                                   const step_id_array *ids, const char *after)
{
    struct buffer text = {.arena = work->arena};

    buffer_add_text(&text, before);
    for (size_t i = 0; i < ids->count; i++) {
        if (i > 0)
            buffer_add_char(&text, ',');
        add_reference(work, &text, ids->items[i]);
    }
    buffer_add_text(&text, after);
    return buffer_text(&text);
}

const char *edit_list(struct edit_work *work, const step_id_array *ids)
{
    return join_references(work, "(", ids, ")");
}

const char *edit_list_of(struct edit_work *work, step_id id)
{
    return edit_list(work, &(step_id_array){&id, 1, 0});
}

const char *edit_new_guid(struct edit_work *work)
{
    struct ifc_guid guid = {""};

    if (!ifc_guid_random(&work->editor->guids, &guid) && !work->has_failed)
        work->has_failed = !FAIL(work->error, "the system gives no random numbers for a GlobalId");
    /* The graph will enter it in a table far larger than the cache. */
    map_prefetch(&work->net->guids.first, map_hash_text(guid.text));
    return arena_string(work->arena, guid.text);
}

void edit_put(struct edit_work *work, step_id id, const struct buffer *text)
{
    if (work->has_failed)
        return;
    if (work->arena->failed ||
        !editor_put(work->editor, id, text ? text->bytes : NULL, text ? text->length : 0)) {
        work->arena->failed = true;
        work->has_failed = !FAIL_MEMORY(work->error);
    }
}

static const char *text_for(const struct ifc_attribute *attribute, const struct edit_field *fields)
{
    for (; fields->name != ATTR_NONE; fields++) {
        if (fields->name == attribute->name && fields->text)
            return fields->text;
    }
    return attribute->is_derived ? "*" : "$";
}

/* Leaves the text in `work->record`. */
static void compose(struct edit_work *work, step_id id, ifc_class class,
                    const struct edit_field *fields)
{
    enum { USUAL_LENGTH = 200 };
    const struct ifc_schema *schema = work->model->schema;
    const struct ifc_attribute *attributes = ifc_attributes_of(schema, class);
    struct buffer *text = &work->record;

    buffer_truncate(text, 0);
    (void)buffer_reserve(text, USUAL_LENGTH);
    add_reference(work, text, id);
    buffer_add_char(text, '=');
    buffer_add_text(text, work->model->file->keywords.spellings[class]);
    for (size_t i = 0; i < schema->entities[class].attribute_count; i++) {
        buffer_add_char(text, i == 0 ? '(' : ',');
        buffer_add_text(text, text_for(&attributes[i], fields));
    }
    buffer_add_text(text, ");");
}

void edit_write(struct edit_work *work, step_id id, ifc_class class,
                const struct edit_field *fields)
{
    compose(work, id, class, fields);
    edit_put(work, id, &work->record);
}

step_id edit_add(struct edit_work *work, ifc_class class, const struct edit_field *fields)
{
    const step_id id = editor_new_id(work->editor, work->model->file);

    edit_write(work, id, class, fields);
    return id;
}

step_id edit_add_shared(struct edit_work *work, ifc_class class, const struct edit_field *fields)
{
    struct editor *editor = work->editor;

    compose(work, 0, class, fields);
    const char *wanted = buffer_text(&work->record) + strcspn(buffer_text(&work->record), "=");
    const uint64_t hash = map_hash_text(wanted) + work->model->file->prefix;
    step_id id = map_get(&editor->shared, hash).number;
    const struct step_version *there = step_version_of(work->model->file, id);

    /* An edit or an undo may since have changed it, or given its number to another record. */
    if (there && there->text && strcmp(there->text + strcspn(there->text, "="), wanted) == 0)
        return id;
    id = edit_add(work, class, fields);
    map_set_number(&editor->arena, &editor->shared, hash, id);
    return id;
}

bool edit_open(struct edit_work *work, step_id id, struct step_splice *splice)
{
    if (!work->has_failed && !step_splice_open(work->model->file, id, work->arena, splice))
        work->has_failed =
            !FAIL(work->error, "%s cannot be changed, since it cannot be read; 'raw %s' shows it",
                  net_mention(work->net, id, work->arena), NET_ID(work->net, id));
    return !work->has_failed;
}

static struct step_value attribute_of(struct edit_work *work, const struct step_record *record,
                                      enum ifc_attribute_name name)
{
    const struct step_value value = ifc_get(work->model, record, name);

    if (!value.text && !work->has_failed)
        work->has_failed =
            !FAIL(work->error, "%s has no attribute %s",
                  net_mention(work->net, record->id, work->arena), ifc_attribute_names[name]);
    return value;
}

void edit_change(struct edit_work *work, step_id id, const struct edit_field *fields)
{
    struct step_splice splice;

    while (fields->name != ATTR_NONE && !fields->text)
        fields++;
    if (fields->name == ATTR_NONE || !edit_open(work, id, &splice))
        return;
    for (; fields->name != ATTR_NONE; fields++) {
        const struct step_value old = fields->text
                                          ? attribute_of(work, &splice.record, fields->name)
                                          : (struct step_value){0};

        if (old.text &&
            !(old.kind == STEP_ENUM && ascii_span_is(old.text, old.length, fields->text)))
            step_splice_replace(&splice, old.text, old.text + old.length, fields->text);
    }
    edit_put(work, id, step_splice_finish(&splice));
}

void edit_set(struct edit_work *work, step_id id, enum ifc_attribute_name name, const char *text)
{
    edit_change(work, id, EDIT_FIELDS({name, text}));
}

struct edit_field edit_text_field(const struct edit_work *work, step_id id,
                                  enum ifc_attribute_name name, const char *text)
{
    const bool differs =
        text && strcmp(text, text_or(ifc_text_of(work->model, id, name, work->arena), "")) != 0;

    return (struct edit_field){name, differs ? edit_string(work, text) : NULL};
}

void edit_append(struct edit_work *work, step_id id, enum ifc_attribute_name name,
                 const step_id_array *items)
{
    struct step_splice splice;
    step_id_array here = {0};

    for (size_t i = 0; i < items->count; i++)
        ARRAY_PUSH(work->arena, &here, need_here(work, items->items[i]));
    if (items->count == 0 || edit_long_list_append(work, id, &here) ||
        !edit_open(work, id, &splice))
        return;
    const struct step_value list = attribute_of(work, &splice.record, name);
    if (list.kind != STEP_LIST && !work->has_failed)
        work->has_failed = !FAIL(work->error, "the %s of %s is no list", ifc_attribute_names[name],
                                 NET_ID(work->net, id));
    if (work->has_failed)
        return;
    const char *bracket = list.text + list.length - 1;
    step_splice_replace(&splice, bracket, bracket,
                        join_references(work, list.length > 2 ? "," : "", items, ""));
    edit_put(work, id, step_splice_finish(&splice));
}

bool edit_relates_one(const struct edit_work *work, const struct net_relation *relation)
{
    if (relation->member_count != 1 || work->net->originals.count == 0)
        return relation->member_count == 1;
    const struct step_value objects =
        ifc_value_of(work->model, relation->record.id, ATTR_RelatedObjects, work->arena);
    return ifc_references_in(objects, work->arena).count == 1;
}

bool edit_is_shared(const struct edit_work *work, step_id id)
{
    return step_use_count(work->model->file, id, work->arena) > 1;
}

bool edit_settle(struct edit_work *work)
{
    if (!work->has_failed && (work->arena->failed || !editor_refresh(work->editor)))
        work->has_failed = !FAIL_MEMORY(work->error);
    return !work->has_failed;
}

const char *edit_name(const struct edit_work *work, const struct net_node *node)
{
    const struct map *held = work->editor->held_names;
    const char *name = held ? map_get(held, node->record.id).pointer : NULL;

    return name ? name : net_mention(work->net, node->record.id, work->arena);
}

const struct net_node *edit_need(struct edit_work *work, step_id id, enum net_category category)
{
    static const char *const nouns[] = {
        [NET_ELEMENT] = "an element", [NET_PORT] = "a port", [NET_SYSTEM] = "a system"};
    const struct net_node *node = net_node_of(work->net, id);

    /* A wall or a proxy becomes an element of the network by being given a port or a link. */
    if (node &&
        (node->category == category || (category == NET_ELEMENT && net_is_a(node, IFC_Element))))
        return node;
    if (node && node->category == NET_TEMPLATE)
        error_format(work->error, 0, "%s is a type's template port, and no part of the network",
                     edit_name(work, node));
    else
        error_format(work->error, 0, "%s is an %s, but this needs %s",
                     net_mention(work->net, id, work->arena),
                     ifc_class_of(net_model_with(work->net, id), id, work->arena), nouns[category]);
    return NULL;
}

bool edit_choose(struct edit_work *work, enum edit_key key, const string_array *allowed,
                 const char **chosen)
{
    const char *given = edit_value_text(work->edit, key, work->arena);
    const int place = given ? ascii_find(given, allowed->items, allowed->count) : -1;

    *chosen = place >= 0 ? allowed->items[place] : given;
    if (place >= 0 || !text_or(given, NULL))
        return true;
    if (allowed->count == 0)
        return FAIL(work->error, "%s has no place for %s= here", work->model->schema->name,
                    edit_keys[key].name);
    return FAIL(work->error, "%s '%s' is not allowed; %s allows %s", edit_keys[key].name, given,
                work->model->schema->name, buffer_join(work->arena, allowed, ", "));
}

const struct net_node *edit_made_before(const struct edit_work *work)
{
    const step_id_array ids = net_find_key(work->net, work->edit->guid, work->arena);

    return ids.count > 0 ? net_node_of(work->net, ids.items[0]) : NULL;
}
