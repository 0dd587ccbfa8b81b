#include "draw/schematic_text.h"

#include "base/shorten.h"
#include "base/text.h"
#include "flow/walk.h"
#include "ifc/amount.h"
#include "measure/function.h"
#include "measure/guide.h"
#include "measure/segment.h"
#include "measure/size.h"
#include "measure/tally.h"
#include "net/id.h"
#include "net/label.h"
#include "net/short_label.h"

/* The text after a comma, or "" for NULL. */
static const char *detail(const char *text, bool is_ascii, struct arena *arena)
{
    if (!text)
        return "";
    return arena_format(arena, ", %s", is_ascii ? ifc_units_in_ascii(text, arena) : text);
}

static const char *length_text(const struct net *net, const net_nodes *run, struct arena *arena)
{
    const double length = measure_tally_runs(&(struct measure_tally){0}, run, arena).metres;

    return length > 0 ? ifc_amount_text(net_user_units(net), length, IFC_DIM_LENGTH, arena) : NULL;
}

/* "Ø200", or "Ø200 to Ø160" where the first and the last segment differ. */
static const char *size_text(const net_nodes *run, struct arena *arena)
{
    const char *first = NULL;
    const char *last = NULL;

    for (size_t i = 0; i < run->count && !first; i++) {
        if (measure_is_segment(run->items[i]))
            first = measure_size_text(run->items[i], arena);
    }
    for (size_t i = run->count; first && i > 0 && !last; i--) {
        if (measure_is_segment(run->items[i - 1]))
            last = measure_size_text(run->items[i - 1], arena);
    }
    return last && strcmp(first, last) != 0 ? arena_format(arena, "%s to %s", first, last) : first;
}

static const char *load_text(const struct net *net, const struct draw_schematic_row *row,
                             struct arena *arena)
{
    string_array parts = {0};

    if (row->style >= DRAW_END)
        return NULL;
    if (row->load.flow_rate > 0)
        ARRAY_PUSH(
            arena, &parts,
            ifc_amount_text(net_user_units(net), row->load.flow_rate, IFC_DIM_FLOW_RATE, arena));
    if (row->load.power > 0)
        ARRAY_PUSH(arena, &parts,
                   ifc_amount_text(net_user_units(net), row->load.power, IFC_DIM_POWER, arena));
    return parts.count > 0 ? buffer_join(arena, &parts, ", ") : NULL;
}

/* Exporters give every valve the name "Valve", and leave it to the type to say which. */
static const char *name_text(const struct draw_schematic_row *row, size_t width,
                             struct arena *arena)
{
    const char *short_name = width > 0 ? net_short_label(row->node, arena) : NULL;
    const char *label = net_label(row->node, arena);
    const char *name = text_or(short_name, label);
    const struct net_node *type = row->has_namesake ? net_head_of(row->node, NET_TYPES) : NULL;
    const char *type_name = type ? net_text(type->net, &type->record, ATTR_Name, arena) : NULL;

    if (!type_name || strstr(label, type_name) || strstr(name, type_name))
        return name;
    return net_text(row->node->net, &row->node->record, ATTR_Name, arena)
               ? arena_format(arena, "%s (%s)", type_name, name)
               : type_name;
}

static const char *duty_text(const struct draw_schematic_row *row, struct arena *arena)
{
    if (row->style != DRAW_EQUIPMENT)
        return NULL;
    return row->is_on_return
               ? "on the return"
               : measure_function_names[measure_function_of(row->node, arena).function];
}

/* What stands before the name: a sign for the sort of row, or nothing for a plain run. */
static const char *lead_of(const struct draw_schematic_row *row, const struct draw_symbols *symbols,
                           struct arena *arena)
{
    if (row->style == DRAW_END)
        return arena_format(arena, "%s open end ", symbols->open);
    if (row->style == DRAW_RING)
        return arena_format(arena, "%s ring closes at ", symbols->ring);
    if (row->style >= DRAW_ALSO_FEEDS)
        return row->style == DRAW_ALSO_FEEDS ? "also feeds " : "also fed by ";
    if (!measure_is_run(row->node))
        return arena_format(arena, "%s ", symbols->equipment);
    return row->node->ports.count > 2 ? arena_format(arena, "%s ", symbols->junction) : "";
}

const char *draw_schematic_text(const struct net *net, const struct draw_schematic_row *row,
                                const char *short_id, const struct shorten_families *families,
                                size_t width, bool is_ascii, struct arena *arena)
{
    enum { SHORTEST_NAME = 12, ENOUGH_OF_A_NAME = 24 };
    const struct draw_symbols *symbols = draw_symbols(is_ascii);
    struct buffer after = {.arena = arena};

    if (row->style == DRAW_HEADING)
        return "";
    const char *length = detail(length_text(net, &row->run, arena), is_ascii, arena);
    const char *size = detail(size_text(&row->run, arena), is_ascii, arena);
    const char *load = detail(load_text(net, row, arena), is_ascii, arena);
    if (row->folded > 1) {
        const char *details = arena_format(arena, "%s%s%s", length, size, load);
        const char *whole =
            arena_format(arena, "%zu segments and fittings%s", row->folded, details);

        return width == 0 || text_width(row->prefix) + text_width(whole) <= width
                   ? whole
                   : arena_format(arena, "%zu in a row%s", row->folded, details);
    }
    const char *before = lead_of(row, symbols, arena);
    const char *name = text_printable(arena, name_text(row, width, arena));
    const char *id = arena_format(arena, " %s", NET_NODE_ID(row->node));
    const char *fault =
        row->issue
            ? arena_format(arena, "  %s %s", row->issue->rule->severity == CHECK_ERROR ? "X" : "!",
                           row->issue->rule->code)
            : "";
    const size_t needed = text_width(row->prefix) + text_width(before) + text_width(fault);
    const char *what = text_printable(arena, net_what(row->node, arena));
    /* A name that is only a number has been given the class already. */
    const bool has_class = strstr(name, what) && !strstr(net_label(row->node, arena), what);
    const bool names_class = row->style < DRAW_END && !strstr(name, id) && !has_class;
    const char *details[] = {strstr(name, id) ? ""
                             : short_id       ? arena_format(arena, " %s", short_id)
                                              : id,
                             names_class ? arena_format(arena, ", %s", what) : "",
                             detail(duty_text(row, arena), is_ascii, arena),
                             row->style == DRAW_RUN && !*before ? length : "",
                             *before ? "" : size,
                             load};

    /* Details give way to the name and the fault, and to the load. */
    for (size_t i = 0; i < COUNT_OF(details); i++) {
        const size_t reserved = i > 0 && details[i] != load ? text_width(load) : 0;
        const size_t name_width =
            text_width(name) < ENOUGH_OF_A_NAME ? text_width(name) : ENOUGH_OF_A_NAME;

        if (width == 0 || needed + name_width + text_width(buffer_text(&after)) +
                                  text_width(details[i]) + reserved <=
                              width)
            buffer_add_text(&after, details[i]);
    }
    const size_t used = needed + text_width(buffer_text(&after));
    buffer_add_text(&after, fault);
    if (width > 0)
        shorten_distinct(arena, &(string_array){&name, 1, 0}, families,
                         width > used + SHORTEST_NAME ? width - used : SHORTEST_NAME,
                         symbols->ellipsis);
    return arena_format(arena, "%s%s%s", before, name, buffer_text(&after));
}
