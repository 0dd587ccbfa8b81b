#include "query/answers.h"

#include "flow/isolate.h"
#include "flow/questions.h"
#include "flow/served_rooms.h"
#include "query/getters.h"

const void *query_prepare_dependence(const struct net *net, struct arena *arena)
{
    return flow_dependence_of(net, arena);
}

struct query_value query_get_fed_by(struct query_reader *reader)
{
    const struct flow_dependence *dependence = reader->column->prepared;

    if (!dependence)
        return (struct query_value){0};
    const net_nodes plant = flow_plant_of(dependence, reader->row.node, reader->arena);
    return query_labelled_nodes(reader, &plant);
}

/* 0 says that it is a dead leg, so the cell is empty where that is not known. */
struct query_value query_get_serves_count(struct query_reader *reader)
{
    const struct flow_dependence *dependence = reader->column->prepared;

    if (!dependence || flow_is_undecided(dependence, reader->row.node, reader->arena))
        return (struct query_value){0};
    return (struct query_value){
        .type = QUERY_INTEGER,
        .number = (double)flow_served_count(dependence, reader->row.node, reader->arena)};
}

const void *query_prepare_zones(const struct net *net, struct arena *arena)
{
    return flow_zones_of(net, arena);
}

struct query_value query_get_isolated_by(struct query_reader *reader)
{
    const struct flow_zones *zones = reader->column->prepared;
    bool is_doubtful = false;

    if (!zones)
        return (struct query_value){0};
    const net_nodes close = flow_isolated_by(zones, reader->row.node, &is_doubtful, reader->arena);
    struct query_value value = query_labelled_nodes(reader, &close);

    if (is_doubtful)
        value.doubt = "for some elements isolated_by stops at an open end, or at a control whose "
                      "function is not known; 'isolate' says where";
    return value;
}

const void *query_prepare_rooms(const struct net *net, struct arena *arena)
{
    return flow_index_served_rooms(net, arena);
}

struct query_value query_get_serves_rooms(struct query_reader *reader)
{
    const struct flow_served_rooms *index = reader->column->prepared;
    const string_array rooms =
        index ? flow_served_rooms(index, reader->row.node, reader->arena) : (string_array){0};
    struct query_value *items = ARENA_NEW(reader->arena, struct query_value, rooms.count);

    for (size_t i = 0; items && i < rooms.count; i++)
        items[i] = query_text(rooms.items[i]);
    return (struct query_value){
        .type = QUERY_LIST, .items = items, .count = items ? rooms.count : 0};
}
