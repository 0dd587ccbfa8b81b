#include "export/viewpoint.h"

#include "base/number.h"
#include "base/text.h"
#include "export/text.h"
#include "ifc/guid.h"
#include "net/label.h"

/* BCF asks for no more components than this, since viewers grow slow. */
enum { MOST_SELECTED = 1000, FIELD_OF_VIEW = 60 };

/* BCF takes no malformed GlobalId, so such an element is named by its Tag alone, or left out. */
static void add_component(struct buffer *xml, const struct net *net, const struct net_node *element,
                          const char *exporter)
{
    const char *guid = text_or(net_text(net, &element->record, ATTR_GlobalId, xml->arena), "");
    const char *tag =
        export_xml_name(xml->arena, net_text(net, &element->record, ATTR_Tag, xml->arena));
    const bool has_guid = ifc_guid_is_valid(guid, strlen(guid));

    if (!has_guid && !*tag)
        return;
    buffer_add_text(xml, "      <Component");
    if (has_guid)
        buffer_format(xml, " IfcGuid=\"%s\"", guid);
    buffer_add_text(xml, ">");
    if (*exporter)
        buffer_format(xml, "<OriginatingSystem>%s</OriginatingSystem>", exporter);
    if (*tag)
        buffer_format(xml, "<AuthoringToolId>%s</AuthoringToolId>", tag);
    buffer_add_text(xml, "</Component>\n");
}

static void add_vector(struct buffer *xml, const char *name, struct vector vector)
{
    enum { DECIMALS = 6 };

    buffer_format(xml, "    <%s><X>%s</X><Y>%s</Y><Z>%s</Z></%s>\n", name,
                  number_text(xml->arena, vector.x, DECIMALS),
                  number_text(xml->arena, vector.y, DECIMALS),
                  number_text(xml->arena, vector.z, DECIMALS), name);
}

/* It looks the same way as the snapshot. At 60 degrees, twice the radius takes all of that in. */
static void add_camera(struct buffer *xml, const struct export_focus *focus,
                       const struct net_file *file)
{
    const struct vector direction = vector_scale((struct vector){1, 1, -1}, 1 / sqrt(3));
    const struct vector up = vector_scale((struct vector){1, 1, 2}, 1 / sqrt(6));
    const struct frame *world = &file->model->world;
    const struct vector eye =
        vector_subtract(focus->middle, vector_scale(direction, 2 * focus->radius));
    const struct vector origin = vector_scale(world->origin, net_metres_per_unit(file));

    buffer_add_text(xml, "  <PerspectiveCamera>\n");
    add_vector(xml, "CameraViewPoint", frame_unturn(world, vector_subtract(eye, origin)));
    add_vector(xml, "CameraDirection", frame_unturn(world, direction));
    add_vector(xml, "CameraUpVector", frame_unturn(world, up));
    buffer_format(xml, "    <FieldOfView>%d</FieldOfView>\n  </PerspectiveCamera>\n",
                  FIELD_OF_VIEW);
}

void export_add_viewpoint(struct buffer *xml, const struct net *net, const net_nodes *elements,
                          const struct export_focus *focus, const string_array *exporters)
{
    struct buffer components = {.arena = xml->arena};
    size_t first_file = elements->count > 0 ? SIZE_MAX : 0;

    for (size_t i = 0; i < elements->count; i++) {
        const size_t file = step_place_of(elements->items[i]->record.id);

        if (i < MOST_SELECTED)
            add_component(&components, net, elements->items[i], exporters->items[file]);
        first_file = file < first_file ? file : first_file;
    }
    buffer_add_text(xml, "  <Components>\n");
    if (components.length > 0)
        buffer_format(xml, "    <Selection>\n%s    </Selection>\n", buffer_text(&components));
    buffer_add_text(xml, "    <Visibility DefaultVisibility=\"true\"/>\n  </Components>\n");
    if (focus->is_placed)
        add_camera(xml, focus, &net->files[first_file]);
}
