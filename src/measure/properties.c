#include "measure/properties.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/prefetch.h"
#include "step/plain.h"

/* Complex properties may nest, and in a damaged file may hold each other. */
enum { MOST_COMPLEX_PROPERTIES = 256, DEEPEST_COMPLEX_PROPERTY = 8 };

static const char damage_doubt[] =
    "some properties cannot be read, so their values are missing; 'show' lists those that can";

/* Goes through a node's properties, and decodes only what `visit` asks for. */
struct walk {
    const struct net_file *file;
    struct arena *arena;
    enum measure_property_sets sets;
    bool (*visit)(struct walk *walk); /* false ends the walk */
    void *context;

    /* May be NULL. Spares decoding a property whose name, plain ASCII, cannot be the one sought. */
    bool (*may_be_wanted)(const void *context, const char *name, size_t length);

    bool skips_complexes;

    /* Where it is. */
    bool is_of_type;
    struct step_value set_name;
    const char *set_text;             /* NULL until it is asked for */
    const struct step_record *record; /* only during a visit */
    size_t position; /* of the attribute, where `record` is a set with fixed attributes; else 0 */
    struct step_value name;
    int complexes_left;
    step_id damaged; /* a record that it could not read, and that may hold what is sought */
};

static const char *set_text(struct walk *walk)
{
    if (!walk->set_text)
        walk->set_text =
            text_or(step_text(walk->file->model->file, walk->set_name, walk->arena), "(unnamed)");
    return walk->set_text;
}

static const char *name_text(const struct walk *walk)
{
    const struct ifc_model *model = walk->file->model;

    if (walk->position > 0)
        return ifc_attribute_names
            [ifc_attributes_of(model->schema, walk->record->keyword)[walk->position].name];
    return text_or(step_text(model->file, walk->name, walk->arena), "(unnamed)");
}

static struct ifc_property decode(struct walk *walk)
{
    const struct net_file *file = walk->file;
    struct ifc_property property = {walk->record->id, set_text(walk), name_text(walk),
                                    .is_of_type = walk->is_of_type};

    if (walk->position > 0)
        ifc_property_decode_attribute(file->model, &file->units, walk->record, walk->position,
                                      walk->arena, &property);
    else
        ifc_property_decode(file->model, &file->units, walk->record, walk->arena, &property);
    return property;
}

static bool visit_in(struct walk *walk, const struct step_record *record)
{
    walk->record = record;
    const bool goes_on = walk->visit(walk);
    walk->record = NULL;
    return goes_on;
}

static bool read_or_note(struct walk *walk, step_id id, struct step_record *record)
{
    const bool is_read = step_read(walk->file->model->file, id, walk->arena, record);

    if (!is_read && record->fault)
        walk->damaged = id;
    return is_read;
}

static bool is_passed_over(const struct walk *walk, step_id property)
{
    if (!walk->may_be_wanted)
        return false;
    const struct step_value name =
        step_plain_string(walk->file->model->file, property, IFC_PropertySingleValue, 0);
    return name.kind == STEP_STRING &&
           !walk->may_be_wanted(walk->context, name.text + 1, name.length - 2);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by DEEPEST_COMPLEX_PROPERTY
static bool walk_members(struct walk *walk, struct step_value members, int depth)
{
    const struct ifc_model *model = walk->file->model;
    struct step_items items = step_items_of(members);
    struct step_record record;

    for (struct step_value item; step_next_item(&items, &item);) {
        const step_id id = step_reference(item);

        if (is_passed_over(walk, id) || !read_or_note(walk, id, &record))
            continue;
        const bool is_complex = record.keyword == IFC_ComplexProperty;

        walk->position = 0;
        walk->name = ifc_get(model, &record, ATTR_Name);
        if (!is_complex && record.keyword != IFC_PhysicalComplexQuantity) {
            if (!visit_in(walk, &record))
                return false;
        } else if (!walk->skips_complexes && depth < DEEPEST_COMPLEX_PROPERTY &&
                   walk->complexes_left-- > 0) {
            const char *outer = set_text(walk);

            walk->set_text = arena_format(walk->arena, "%s.%s", outer, name_text(walk));
            if (!walk_members(
                    walk,
                    ifc_get(model, &record, is_complex ? ATTR_HasProperties : ATTR_HasQuantities),
                    depth + 1))
                return false;
            walk->set_text = outer;
        }
    }
    return true;
}

/* A set such as IfcElectricalBaseProperties has attributes in place of properties. */
static bool walk_attributes(struct walk *walk, const struct step_record *set)
{
    const struct ifc_schema *schema = walk->file->model->schema;

    if (walk->set_name.kind != STEP_STRING)
        walk->set_text = ifc_class_name(set->keyword);
    walk->name = (struct step_value){0};
    for (walk->position = schema->entities[IFC_PropertySetDefinition].attribute_count;
         walk->position < schema->entities[set->keyword].attribute_count; walk->position++) {
        if (step_value_at(set, walk->position).kind != STEP_UNSET && !visit_in(walk, set))
            return false;
    }
    return true;
}

static bool is_wanted_set(const struct walk *walk, struct step_value name)
{
    return walk->sets == MEASURE_ANY_SETS ||
           (name.kind == STEP_STRING &&
            (ascii_starts_with(name.text + 1, "Pset_") ||
             ascii_starts_with(name.text + 1, "Qto_") || step_spells(name, MEASURE_OWN_SET)));
}

static bool walk_set(struct walk *walk, step_id id)
{
    const struct ifc_model *model = walk->file->model;
    const struct step_value name =
        walk->sets != MEASURE_ANY_SETS
            ? step_plain_string(model->file, id, IFC_PropertySet,
                                ifc_position_of(model->schema, IFC_PropertySet, ATTR_Name))
            : (struct step_value){0};
    struct step_record set;

    if (name.kind == STEP_STRING && !is_wanted_set(walk, name))
        return true;
    if (!read_or_note(walk, id, &set) ||
        !ifc_is_a(model->schema, set.keyword, IFC_PropertySetDefinition))
        return true;
    walk->set_name = ifc_get(model, &set, ATTR_Name);
    walk->set_text = NULL;
    walk->complexes_left = MOST_COMPLEX_PROPERTIES;
    if (!is_wanted_set(walk, walk->set_name))
        return true;
    if (set.keyword == IFC_PropertySet)
        return walk_members(walk, ifc_get(model, &set, ATTR_HasProperties), 0);
    if (set.keyword == IFC_ElementQuantity)
        return walk_members(walk, ifc_get(model, &set, ATTR_Quantities), 0);
    return walk_attributes(walk, &set);
}

/* The sets in one attribute of a record. */
static bool walk_sets(struct walk *walk, step_id holder, enum ifc_attribute_name attribute)
{
    struct step_items items = step_items_of(
        step_untyped(ifc_value_of(walk->file->model, holder, attribute, walk->arena)));

    for (struct step_value item; step_next_item(&items, &item);) {
        if (!walk_set(walk, step_reference(item)))
            return false;
    }
    return true;
}

static void walk_node(struct walk *walk, const struct net_node *node)
{
    const struct ifc_model *model = walk->file->model;
    const struct net_span span = net_bonds(node, NET_DESCRIBES);
    const struct net_node *type = net_head_of(node, NET_TYPES);
    const struct net_node *holder = type ? type : node; /* only a type holds its sets itself */

    step_prefetch(model->file, net_middle_set(node), 0, true);
    walk->is_of_type = false;
    for (size_t i = 0; i < span.count; i++) {
        const struct net_relation *relation = span.items[i];

        if (relation->set ? !walk_set(walk, relation->set)
                          : !walk_sets(walk, relation->record.id, ATTR_RelatingPropertyDefinition))
            return;
    }
    /* The type's value must not stand in for one of the occurrence's that cannot be read. */
    if ((walk->damaged && walk->may_be_wanted) || walk->sets == MEASURE_OWN_STANDARD_SETS)
        return;
    walk->is_of_type = type != NULL;
    if (ifc_is_a(model->schema, holder->record.class, IFC_TypeObject))
        (void)walk_sets(walk, holder->record.id, ATTR_HasPropertySets);
}

static bool collect(struct walk *walk)
{
    ARRAY_PUSH(walk->arena, (measure_property_array *)walk->context, decode(walk));
    return true;
}

measure_property_array measure_properties_of(const struct net_node *node, struct arena *arena)
{
    measure_property_array properties = {0};

    walk_node(&(struct walk){net_file_of(node), arena, .visit = collect, .context = &properties},
              node);
    return properties;
}

/* A name as it is compared: in the file's own bytes, if those are ASCII with nothing escaped. */
struct spelling {
    const char *text;
    size_t length;
};

static struct spelling spelling_of_name(const struct walk *walk)
{
    const struct step_value name = walk->name;
    bool is_plain = name.kind == STEP_STRING;

    for (size_t i = 1; is_plain && i + 1 < name.length; i++) {
        const unsigned char byte = (unsigned char)name.text[i];

        is_plain = byte >= ' ' && byte <= '~' && byte != '\\' && byte != '\'';
    }
    if (is_plain)
        return (struct spelling){name.text + 1, name.length - 2};
    const char *folded = text_fold(walk->arena, name_text(walk));
    return (struct spelling){folded, strlen(folded)};
}

struct search {
    const char *wanted;
    size_t length;
    struct ifc_property *found;
};

/* Names and sets may have dots of their own, so the text is matched from its end and not split. */
static bool is_wanted(struct walk *walk, const struct search *search)
{
    const struct spelling name = spelling_of_name(walk);
    const size_t start = search->length - name.length;

    if (name.length > search->length ||
        !ascii_span_is(name.text, name.length, search->wanted + start))
        return false;
    return start == 0 ||
           (search->wanted[start - 1] == '.' &&
            ascii_span_is(search->wanted, start - 1, text_fold(walk->arena, set_text(walk))));
}

static bool ends_the_sought(const void *context, const char *name, size_t length)
{
    const struct search *search = context;

    return length <= search->length &&
           ascii_span_is(name, length, search->wanted + search->length - length);
}

static bool look_for_one(struct walk *walk)
{
    const struct search *search = walk->context;

    if (is_wanted(walk, search))
        *search->found = decode(walk);
    return search->found->values.count == 0;
}

bool measure_property(const struct net_node *node, const char *folded_name, struct arena *arena,
                      struct ifc_property *property)
{
    struct search search = {folded_name, strlen(folded_name), property};
    struct walk walk = {net_file_of(node), arena, .visit = look_for_one, .context = &search,
                        .may_be_wanted = ends_the_sought};

    *property = (struct ifc_property){0};
    walk_node(&walk, node);
    if (walk.damaged && property->values.count == 0)
        property->doubt = damage_doubt;
    return property->values.count > 0;
}

struct searches {
    const char *const *names;
    size_t count;
    struct ifc_property *found;
};

/* The place of a name among those that are sought; their count where it is none of them. */
static size_t place_of(const struct searches *searches, const char *name, size_t length)
{
    size_t place = 0;

    while (place < searches->count &&
           !(length > 0 && ascii_upper(*name) == ascii_upper(*searches->names[place]) &&
             ascii_span_is(name, length, searches->names[place])))
        place++;
    return place;
}

static bool is_among_several(const void *context, const char *name, size_t length)
{
    const struct searches *searches = context;

    return place_of(searches, name, length) < searches->count;
}

static bool look_for_several(struct walk *walk)
{
    const struct searches *searches = walk->context;
    const struct spelling name = spelling_of_name(walk);
    const size_t place = place_of(searches, name.text, name.length);

    if (place < searches->count && searches->found[place].values.count == 0)
        searches->found[place] = decode(walk);
    for (size_t i = 0; i < searches->count; i++) {
        if (searches->found[i].values.count == 0)
            return true;
    }
    return false;
}

void measure_properties_named(const struct net_node *node, enum measure_property_sets sets,
                              const char *const *names, size_t count, struct arena *arena,
                              struct ifc_property *found)
{
    struct searches searches = {names, count, found};
    struct walk walk = {net_file_of(node),
                        arena,
                        sets,
                        .visit = look_for_several,
                        .context = &searches,
                        .may_be_wanted = is_among_several,
                        .skips_complexes = true};

    memset(found, 0, count * sizeof *found);
    walk_node(&walk, node);
    for (size_t i = 0; walk.damaged && i < count; i++) {
        if (found[i].values.count == 0)
            found[i].doubt = damage_doubt;
    }
}
