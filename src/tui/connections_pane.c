/* The Connections pane: the joints and links of the selected element, or of the whole model. */
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "query/columns.h"
#include "tui/cells.h"
#include "tui/columns.h"
#include "tui/list.h"

/* The joints of its ports, and those that it realizes. */
static query_rows joints_of(const struct net_node *element, struct arena *arena)
{
    const net_nodes ports = net_ports_at(&element);
    const struct net_span realized = net_bonds(element, NET_JOINS);
    query_rows rows = {0};

    for (size_t i = 0; i < ports.count; i++) {
        struct net_connections connections = net_connections_of(ports.items[i]);

        for (struct net_connection joint; net_next_connection(&connections, &joint);)
            ARRAY_PUSH(arena, &rows, (struct query_row){.node = joint.near, .other = joint.far});
    }
    for (size_t i = 0; element->category == NET_ELEMENT && i < realized.count; i++)
        ARRAY_PUSH(arena, &rows,
                   (struct query_row){.node = realized.items[i]->head,
                                      .other = realized.items[i]->members[0]});
    return rows;
}

static query_rows links_of(const struct net_node *element, struct arena *arena)
{
    const struct net_span links = net_bonds(element, NET_LINKS);
    query_rows rows = {0};

    for (size_t i = 0; i < links.count; i++) {
        if (net_is_link(links.items[i]))
            ARRAY_PUSH(arena, &rows, (struct query_row){.link = links.items[i]});
    }
    return rows;
}

static void fill(struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net *net = browser->view.net;
    const struct net_node *element = net_node_of(net, browser->element);
    query_rows parts[2] = {{0}, {0}};

    if (browser->shows_all) {
        parts[0] = query_rows_of(&browser->view, QUERY_CONNECTIONS, &pane->arena);
        parts[1] = query_rows_of(&browser->view, QUERY_LINKS, &pane->arena);
    } else if (element) {
        parts[0] = joints_of(element, &pane->arena);
        parts[1] = links_of(element, &pane->arena);
    }
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        tui_sort_items(&browser->view, pane, &parts[i]);
        tui_add_items(pane, &parts[i]);
    }
}

static bool is_seam(const struct query_reader *reader)
{
    return net_is_seam(query_record_of(&reader->row));
}

/* Revit names a connection "GUID|GUID", for its ports, which tells a reader nothing. */
static bool is_made_of_guids(const char *name)
{
    enum { GUID_LENGTH = 22 };

    return name && strlen(name) == 2 * GUID_LENGTH + 1 && name[GUID_LENGTH] == '|';
}

static const char *note_of(struct query_reader *reader)
{
    if (is_seam(reader))
        return "seam";
    const char *via = query_cell(reader, "via");
    const char *name = query_cell(reader, reader->row.link ? "type" : "name");
    const char *names =
        tui_both_texts(reader->arena, is_made_of_guids(name) ? NULL : name,
                       query_cell(reader, reader->row.link ? "name" : "description"));

    return tui_both_texts(reader->arena, via ? arena_format(reader->arena, "via %s", via) : NULL,
                          names);
}

static void write_note(struct tui_browser *browser, struct query_reader *reader,
                       struct tui_cell *cell)
{
    (void)browser;
    cell->text = note_of(reader);
}

static void draw_arrow(struct tui_browser *browser, struct query_reader *reader,
                       struct tui_cell *cell)
{
    const char *dash = browser->symbols->link;

    if (reader->row.link) {
        *cell = (struct tui_cell){.text = arena_format(reader->arena, "%slink%s", dash, dash),
                                  .style = TUI_MARKED};
        return;
    }
    *cell = tui_arrow_between(browser, reader->row.node, reader->row.other);
    cell->text =
        arena_format(reader->arena, "%s%s",
                     is_seam(reader) ? browser->symbols->seam : browser->symbols->rule, cell->text);
}

static const struct tui_column columns[] = {
    {"id", {.need = TUI_EXTRA}, .style = TUI_DIM},
    {"from", {.least = 12, .share = 2}, .names = TUI_NAMES_FROM},
    {"way", .source = "from_flow", .adorn = draw_arrow},
    {"to", {.least = 12, .share = 2}, .names = TUI_NAMES_TO},
    {"note", {14, 1, .need = TUI_EXTRA}, TUI_DIM, .source = "name", .adorn = write_note},
    {0},
};

static const char *describe(struct query_reader *reader)
{
    if (is_seam(reader))
        return arena_format(reader->arena, "A seam between two files: %s touches %s",
                            NET_NODE_ID(reader->row.node), NET_NODE_ID(reader->row.other));
    return tui_both_texts(reader->arena,
                          net_mention(reader->net, query_record_of(&reader->row), reader->arena),
                          note_of(reader));
}

const struct tui_pane_type tui_connections_pane = {
    .name = "Connections",
    .hints = "next-pane pane  follow follow  mark mark  flip flip  disconnect disconnect  maximize "
             "wide  undo undo  connect connect  overview overview  command command  close close  "
             "tag tag  all all  details details  repeat repeat  help help",
    .subtitle = tui_element_subtitle,
    .is_of_element = true,
    .table = QUERY_CONNECTIONS,
    .columns = columns,
    .narrow_columns = "from,way,to,note",
    .wide_columns = "from,way,to,note,id",
    .if_empty = "No connections.",
    .fill = fill,
    .describe = describe,
};
