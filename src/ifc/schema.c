#include "ifc/schema.h"

#include "base/ascii.h"
#include "base/words.h"

_Static_assert((int)IFC_CLASS_COUNT <= (int)STEP_MOST_KEYWORDS, "every class needs a keyword");

const struct ifc_schema *ifc_schema_for(const char *label)
{
    /* IFC4X1 and IFC4X2 only add to IFC4; the rearranging came with IFC4X3. */
    static const struct {
        const char *prefix;
        enum ifc_release release;
    } labels[] = {
        {"IFC2X", IFC2X3}, {"IFC4X1", IFC4}, {"IFC4X2", IFC4}, {"IFC4X", IFC4X3}, {"IFC4", IFC4},
    };

    label += strspn(label, " ");
    if (ascii_starts_with(label, "IFC2X4")) /* the name of IFC4 before its release */
        return &ifc_schemas[IFC4];
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (ascii_starts_with(label, labels[i].prefix))
            return &ifc_schemas[labels[i].release];
    }
    return NULL;
}

const char *ifc_class_name(ifc_class class)
{
    return ifc_vocabulary.names[class];
}

ifc_class ifc_class_named(const char *name)
{
    if (ascii_starts_with(name, "Ifc"))
        name += strlen("Ifc");
    for (size_t class = 1; class < IFC_CLASS_COUNT; class ++) {
        if (ascii_equal(name, ifc_vocabulary.names[class] + strlen("Ifc")))
            return (ifc_class) class;
    }
    return IFC_UNKNOWN;
}

string_array ifc_allowed_values(const struct ifc_schema *schema, ifc_class class,
                                enum ifc_attribute_name name, struct arena *arena)
{
    const size_t position = ifc_position_of(schema, class, name);

    for (const struct ifc_enumeration *row = schema->enumerations;
         position != SIZE_MAX && row->name; row++) {
        if (strcmp(row->name, ifc_attributes_of(schema, class)[position].type) == 0)
            return words_split_at(arena, row->values, ';');
    }
    return (string_array){0};
}
