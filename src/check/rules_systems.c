#include "check/rules_systems.h"

#include "flow/islands.h"
#include "measure/guide.h"
#include "net/id.h"
#include "net/label.h"
#include "net/prefetch.h"
#include "net/systems.h"

/* The search for one element from each island that a system lies in. */
struct sampling {
    const struct check_scope *scope;
    const uint32_t *roots;
    struct arena *arena;
    struct map islands;
    struct map assemblies;
    step_id_array samples;
};

/* A socket, a lamp or a board that nothing is joined to. */
static bool is_loose_device(const struct net_node *system, const struct net_node *element)
{
    const bool is_circuit = system->record.class == IFC_DistributionCircuit ||
                            system->record.class == IFC_ElectricalCircuit;
    bool is_electrical = is_circuit;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const enum ifc_port_kind kind = net_kind_of(port);
        const bool takes_cable = kind == IFC_KIND_CABLE || kind == IFC_KIND_WIRELESS;

        if (port->partner && (takes_cable || kind == IFC_KIND_UNKNOWN))
            return false;
        is_electrical |= takes_cable;
        if (!is_circuit && !takes_cable && kind != IFC_KIND_UNKNOWN)
            return false;
    }
    return is_electrical;
}

static bool has_drawn_run(const net_nodes *members)
{
    for (size_t i = 0; i < members->count; i++) {
        const struct net_node *element = net_element_of(members->items[i]);

        if (element && measure_is_run(element) && element->ports.count > 0)
            return true;
    }
    return false;
}

/*
 * Samples a system's own members and their parts. Electricians often assign devices to a circuit
 * and draw no cables. Such a circuit is not meant to hang together, so its devices are left out.
 */
static void sample_members(struct sampling *sampling, const struct net_node *system)
{
    struct arena *arena = sampling->arena;
    net_nodes members = net_headed_by(system, NET_GROUPS, arena);
    const bool is_drawn = has_drawn_run(&members);

    for (size_t i = 0; i < members.count; i++) {
        const struct net_node *member = members.items[i];
        const struct net_node *element = net_element_of(member);

        if (i + NET_LOOKAHEAD < members.count)
            net_prefetch_node(members.items[i + NET_LOOKAHEAD]);
        if (element && element->category == NET_ELEMENT && element->ports.count > 0 &&
            (is_drawn || !is_loose_device(system, element)) &&
            map_add(arena, &sampling->islands, sampling->roots[element->index]))
            ARRAY_PUSH(arena, &sampling->samples, element->record.id);
        if (!sampling->scope->has_ported_part[member->index] ||
            !map_add(arena, &sampling->assemblies, member->index))
            continue;
        const net_nodes parts = net_parts_of(member, arena);
        for (size_t j = 0; j < parts.count; j++) {
            if (net_assembly_of(parts.items[j]))
                ARRAY_PUSH(arena, &members, parts.items[j]);
        }
    }
}

static step_id_array sample_islands(const struct check_scope *scope, const struct net_node *system,
                                    const uint32_t *roots, struct arena *arena)
{
    struct sampling sampling = {.scope = scope, .roots = roots, .arena = arena};
    const net_nodes tree = net_system_tree(system, arena);

    for (size_t i = 0; i < tree.count; i++)
        sample_members(&sampling, tree.items[i]);
    return sampling.samples;
}

static void find_split_systems(struct check_scope *scope)
{
    const uint32_t *roots =
        scope->systems.count > 0 ? flow_island_roots(scope->net, scope->arena) : NULL;
    struct arena scratch = {0};

    for (size_t i = 0; roots && i < scope->systems.count; i++) {
        const struct net_node *system = scope->systems.items[i];
        const step_id_array samples = sample_islands(scope, system, roots, &scratch);
        struct check_split *split =
            samples.count > 1 ? ARENA_NEW(scope->arena, struct check_split, 1) : NULL;

        if (split) {
            *split = (struct check_split){samples.count, {samples.items[0], samples.items[1]}};
            check_report(scope, &system->record.id, 1, split);
        }
        arena_recycle(&scratch, scope->arena);
    }
    arena_finish(&scratch, scope->arena);
}

static struct check_words say_split_system(const struct check_case *about)
{
    const struct check_split *split = about->issue->evidence;
    const bool is_one_file = step_prefix_of(split->samples[0]) == step_prefix_of(split->samples[1]);

    return (struct check_words){
        NULL, SAY(about, "System %s lies in %zu separate pieces", about->name, split->islands),
        SAY(about, "See where two come closest with 'path %s %s', and %s",
            NET_ID(about->net, split->samples[0]), NET_ID(about->net, split->samples[1]),
            is_one_file ? "'connect' them" : "close the gap")};
}

const struct check_rule check_split_system = {
    "split-system",
    CHECK_WARNING,
    .model = find_split_systems,
    .walks_circuits = true,
    .describe = say_split_system,
    .meaning = "The members of a system and of its subsystems that have ports lie in more than one "
               "island. A circuit of devices with no cable drawn is not split.",
    .harm = "Part of the system is cut off from its plant, or is in the wrong system.",
    .standard = "A distribution system is a connected network that carries one medium.",
    .mending = "'path A B' names the gap between two pieces, and 'autoconnect' or 'connect' closes "
               "it. 'system unassign' takes out what does not belong.",
};

static struct check_words say_lost_plant(const struct check_case *about)
{
    return (struct check_words){
        about->name, SAY(about, "is no longer served by %s", (const char *)about->issue->evidence),
        SAY(about, "See where the way ends with 'feeds %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_lost_plant = {
    "lost-plant",
    CHECK_WARNING,
    .describe = say_lost_plant,
    .meaning = "A terminal has lost plant that served it in the earlier revision, and has no other "
               "in its place. Only --check --baseline looks for this.",
    .harm = "A joint has come apart, a flow has turned, or an element is gone.",
    .standard = "The schema does not require plant. This compares two revisions of one design.",
    .mending = "'feeds' shows where the way ends, and 'diff' what has changed. If it is meant, "
               "take this revision as the baseline.",
};

static bool has_no_system(const struct check_scope *scope, const struct net_node *element)
{
    if (scope->systems.count == 0 || element->ports.count == 0 || net_is_assigned(element))
        return false;
    for (size_t i = 0; i < element->ports.count; i++) {
        if (net_is_assigned(element->ports.items[i]))
            return false;
    }
    return true;
}

static struct check_words say_no_system(const struct check_case *about)
{
    return (struct check_words){
        about->name, "is in no system",
        SAY(about, "Put it in one: 'system assign SYSTEM %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_no_system = {
    "no-system",
    CHECK_NOTE,
    .element = has_no_system,
    .describe = say_no_system,
    .cause = "are in no system",
    .meaning = "An element has ports, and neither it nor they are in a system, in a model that has "
               "systems.",
    .harm = "It is missing from whatever is listed, coloured or sized by system.",
    .standard = "IfcRelAssignsToGroup puts elements and ports into an IfcSystem. A part is in the "
                "systems of its whole, but a cable is not in those of its tray.",
    .mending = "'system assign SYSTEM ELEMENT'; with --island, all that is joined to it too.",
};

static void find_empty_systems(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->systems.count; i++) {
        const struct net_node *system = scope->systems.items[i];
        const struct net_span groups = net_bonds(system, NET_GROUPS);

        /* A relation that is damaged or lists nothing is an issue already. */
        if (net_model_of(system)->schema->release == IFC2X3 &&
            (groups.count == 0 || groups.items[groups.count - 1]->head != system) &&
            net_bonds(system, NET_BROKEN).count == 0)
            check_report(scope, &system->record.id, 1, NULL);
    }
}

static struct check_words say_empty_system(const struct check_case *about)
{
    return (struct check_words){
        NULL, SAY(about, "System %s has no members, which IFC2X3 forbids", about->name),
        SAY(about, "Give it one: 'system assign %s ELEMENT'", NET_ID(about->net, about->id))};
}

const struct check_rule check_empty_system = {
    "empty-system",
    CHECK_ERROR,
    .model = find_empty_systems,
    .describe = say_empty_system,
    .meaning = "A system in an IFC2X3 model has no relation that lists its members.",
    .harm = "The file is invalid, and strict programs refuse it.",
    .standard = "In IFC2X3 a group has exactly one IfcRelAssignsToGroup, with at least one member. "
                "From IFC4 on it may have none.",
    .mending = "'system assign SYSTEM ELEMENT', or delete the system in the authoring program.",
};
