#include "edit/property_place.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/id.h"

struct search {
    const struct net *net;
    const struct ifc_model *model;
    const char *column;
    const char *folded;
    struct arena *arena;
    struct error *error;
    edit_property_places found;       /* the properties of that name */
    struct edit_property_place empty; /* the first set that has the name, and not the property */
};

step_id_array edit_sets_given_by(const struct ifc_model *model, const struct net_relation *relation,
                                 struct arena *arena)
{
    step_id_array sets = {0};

    if (!relation->set)
        return ifc_references_in(step_untyped(ifc_value_of(model, relation->record.id,
                                                           ATTR_RelatingPropertyDefinition, arena)),
                                 arena);
    ARRAY_PUSH(arena, &sets, relation->set);
    return sets;
}

/* What follows `name` and a dot at the start of `folded`; NULL where it starts otherwise. */
static const char *after_name(const char *folded, const char *name, struct arena *arena)
{
    const char *start = text_fold(arena, text_or(name, "(unnamed)"));
    const size_t length = strlen(start);

    return strncmp(folded, start, length) == 0 && folded[length] == '.' ? folded + length + 1
                                                                        : NULL;
}

/* The column as it was typed, after as many dots as the set's name has, and one more. */
static const char *typed_name(const char *column, const char *set_name)
{
    for (const char *dot = set_name; dot && strchr(column, '.'); dot = strchr(dot + 1, '.'))
        column = strchr(column, '.') + 1;
    return column;
}

static bool refuse_damaged(const struct search *search, step_id id)
{
    return FAIL(search->error, "%s cannot be read, and may hold this property; 'raw %s' shows it",
                NET_ID(search->net, id), NET_ID(search->net, id));
}

/* Names may have dots of their own, so the column is matched against them, and not split. */
static bool search_set(struct search *search, const struct net_relation *relation, step_id id)
{
    const struct ifc_model *model = search->model;
    const size_t known = search->found.count;
    struct step_record record;

    if (!step_read(model->file, id, search->arena, &record))
        return !record.fault || refuse_damaged(search, id);
    const bool is_plain =
        record.keyword == IFC_PropertySet || record.keyword == IFC_ElementQuantity;
    const char *set_name = text_or(ifc_get_text(model, &record, ATTR_Name, search->arena),
                                   is_plain ? "(unnamed)" : ifc_class_name(record.keyword));
    const char *sought = after_name(search->folded, set_name, search->arena);
    if (!sought)
        return true;
    if (!is_plain)
        return FAIL(search->error, "%s is an %s, whose values are fixed attributes, not properties",
                    set_name, ifc_class_name(record.keyword));

    struct edit_property_place place = {set_name, typed_name(search->column, set_name), relation,
                                        .set = id};
    const step_id_array members = ifc_properties_in(model, id, search->arena);
    for (size_t i = 0; i < members.count; i++) {
        if (!step_read(model->file, members.items[i], search->arena, &record) && record.fault)
            return refuse_damaged(search, members.items[i]);
        const char *name =
            text_or(ifc_get_text(model, &record, ATTR_Name, search->arena), "(unnamed)");

        if ((record.keyword == IFC_ComplexProperty ||
             record.keyword == IFC_PhysicalComplexQuantity) &&
            after_name(sought, name, search->arena))
            return FAIL(search->error, "it is part of the complex property %s, which is only read",
                        name);
        if (strcmp(text_fold(search->arena, name), sought) == 0)
            ARRAY_PUSH(
                search->arena, &search->found,
                (struct edit_property_place){set_name, name, relation, id, record.id, record.id,
                                             ifc_property_type_of(model, &record, search->arena)});
    }
    if (search->found.count == known && !search->empty.set)
        search->empty = place;
    return true;
}

static bool search_sets(struct search *search, const struct net_relation *relation,
                        const step_id_array *sets)
{
    for (size_t i = 0; i < sets->count; i++) {
        if (!search_set(search, relation, sets->items[i]))
            return false;
    }
    return true;
}

static bool refuse_stranger(const struct search *search, const struct edit_property_place *place)
{
    const struct ifc_schema *schema = search->model->schema;
    string_array names = {0};

    for (size_t i = 0; i < schema->property_count; i++) {
        if (ascii_equal(schema->properties[i].set, place->set_name))
            ARRAY_PUSH(search->arena, &names, schema->properties[i].name);
    }
    return FAIL(
        search->error,
        "%s is a standard set, which may not be added to; use a set of your own. In %s it has %s",
        place->set_name, schema->name, buffer_join(search->arena, &names, ", "));
}

/* For a place with no property of its own yet, or with one that has no value to tell its type. */
static bool borrow_type(const struct search *search, const struct search *of_type,
                        struct edit_property_place *place)
{
    const struct ifc_schema *schema = search->model->schema;
    const struct ifc_pset_entry *standard =
        ifc_standard_property(schema, place->set_name, place->name);
    const struct edit_property_place *inherited =
        of_type->found.count > 0 ? of_type->found.items : NULL;

    if (!place->pattern && inherited) {
        place->name = inherited->name;
        place->pattern = inherited->pattern;
        place->type = inherited->type;
    } else if (!place->pattern && standard) {
        place->set_name = place->set ? place->set_name : standard->set;
        place->name = standard->name;
        place->type = ifc_standard_type(search->model, standard, search->arena);
    } else if (!place->pattern) {
        place->type.class = IFC_PropertySingleValue;
        return !ifc_standard_property(schema, place->set_name, NULL) ||
               refuse_stranger(search, place);
    }
    if (!place->type.name && inherited) {
        place->type.name = inherited->type.name;
        place->type.dimension = inherited->type.dimension;
    }
    if (standard && standard->class == place->type.class) {
        const struct ifc_property_type type =
            ifc_standard_type(search->model, standard, search->arena);

        if (!place->type.name) {
            place->type.name = type.name;
            place->type.dimension = type.dimension;
        }
        place->type.allowed = place->type.allowed.count > 0 ? place->type.allowed : type.allowed;
    }
    return true;
}

static struct edit_property_place new_place(const struct search *own, const struct search *of_type)
{
    const struct edit_property_place *inherited =
        of_type->found.count > 0 ? of_type->found.items : &of_type->empty;
    const size_t length = strcspn(own->column, ".");

    if (own->empty.set)
        return own->empty;
    if (inherited->set)
        return (struct edit_property_place){.set_name = inherited->set_name,
                                            .name = inherited->name};
    return (struct edit_property_place){.set_name = arena_copy(own->arena, own->column, length),
                                        .name = own->column + length + 1};
}

bool edit_find_property(const struct net_node *element, const char *column, struct arena *arena,
                        edit_property_places *places, struct error *error)
{
    const struct ifc_model *model = net_model_of(element);
    const struct net_span relations = net_bonds(element, NET_DESCRIBES);
    const struct net_node *type = net_head_of(element, NET_TYPES);
    struct search own = {element->net, model,         column, text_fold(arena, column),
                         arena,        .error = error};
    struct search of_type = own;

    for (size_t i = 0; i < relations.count; i++) {
        const step_id_array sets = edit_sets_given_by(model, relations.items[i], arena);

        if (!search_sets(&own, relations.items[i], &sets))
            return false;
    }
    if (type && !(own.found.count > 0 && own.found.items[0].type.name)) {
        const step_id_array sets = ifc_references_in(
            ifc_value_of(model, type->record.id, ATTR_HasPropertySets, arena), arena);

        if (!search_sets(&of_type, NULL, &sets))
            return false;
    }
    *places = own.found;
    if (places->count == 0)
        ARRAY_PUSH(arena, places, new_place(&own, &of_type));
    for (size_t i = 0; i < places->count; i++) {
        if (!borrow_type(&own, &of_type, &places->items[i]))
            return false;
    }
    return !arena->failed || FAIL_MEMORY(error);
}
