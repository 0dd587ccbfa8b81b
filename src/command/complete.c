#include "command/complete.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "command/call.h"
#include "command/offer.h"
#include "command/parse.h"
#include "command/table.h"
#include "command/takes.h"
#include "edit/element.h"
#include "net/flow.h"
#include "net/label.h"
#include "query/criteria.h"
#include "repair/damage.h"

static void offer_of_elements(struct offer *offer, bool storeys)
{
    for (size_t i = 0; i < offer->net->nodes.count; i++) {
        const struct net_node *node = offer->net->nodes.items[i];

        if (storeys && node->record.class == IFC_BuildingStorey)
            offer_word(offer, net_label(node, offer->arena));
        else if (!storeys && node->category == NET_ELEMENT)
            offer_word(offer, net_what(node, offer->arena));
    }
}

/*
 * Those of the kind that the line gives, or that its port or element has; else those of every kind.
 */
static void offer_connection_types(struct offer *offer, const string_array *words)
{
    struct error ignored;
    step_id id = 0;
    const bool has_subject = words->count > 2 && net_resolve(offer->net, words->items[2],
                                                             offer->session->place.selection,
                                                             offer->arena, &id, &ignored);
    const struct net_node *node = has_subject ? net_node_of(offer->net, id) : NULL;
    int kind = node ? (int)net_kind_of(node) : IFC_KIND_UNKNOWN;

    for (size_t i = 0; i < words->count; i++) {
        if (ascii_starts_with(words->items[i], "kind="))
            kind = ascii_find(words->items[i] + strlen("kind="), ifc_kind_names, IFC_KIND_COUNT);
    }
    for (enum ifc_port_kind other = IFC_KIND_DUCT; other < IFC_KIND_COUNT; other++) {
        if (kind <= IFC_KIND_UNKNOWN || kind == (int)other)
            offer_list(offer,
                       ifc_port_property_home(net_model_with(offer->net, id)->schema,
                                              IFC_PORT_CONNECTION_TYPE, other)
                           .values,
                       ';');
    }
}

static void offer_commands(struct offer *offer, const char *first_word)
{
    for (size_t i = 0; i < command_count; i++) {
        const char *name = command_table[i]->name;
        const size_t length = strcspn(name, " ");

        if (!first_word)
            offer_word(offer, arena_copy(offer->arena, name, length));
        else if (name[length] && !strstr(name, "--") && ascii_span_is(name, length, first_word))
            offer_word(offer, name + length + 1);
    }
}

static bool names(const char *term, const char *placeholder)
{
    const char *found = strstr(term, placeholder);

    return found && (found == term || found[-1] == '|') &&
           (!found[strlen(placeholder)] || found[strlen(placeholder)] == '|');
}

/* IFC2X3 has no list of its own, and takes IFC4's. */
static void offer_system_types(struct offer *offer)
{
    bool has_ifc4x3 = false;

    for (size_t i = 0; i < offer->net->file_count; i++)
        has_ifc4x3 |= offer->net->files[i].model->schema->release == IFC4X3;
    const string_array types =
        ifc_allowed_values(&ifc_schemas[has_ifc4x3 ? IFC4X3 : IFC4], IFC_DistributionSystem,
                           ATTR_PredefinedType, offer->arena);
    offer_words(offer, types.items, types.count, false);
}

/* `term` is a placeholder of a usage text, or its keywords. */
static void offer_for(struct offer *offer, const char *term)
{
    const unsigned ports =
        names(term, "PORT") || names(term, "REF") || names(term, "A") || names(term, "B")
            ? 1U << NET_PORT
            : 0;
    const unsigned elements =
        names(term, "ELEMENT") || (ports && !names(term, "PORT")) ? 1U << NET_ELEMENT : 0;
    const unsigned systems =
        names(term, "SYSTEM") || (names(term, "REF") && !*offer->key &&
                                  offer->command->traits & COMMAND_TAKES_SYSTEMS)
            ? 1U << NET_SYSTEM
            : 0;

    if (ascii_lower(*term) == *term)
        offer_list(offer, term, '|');
    if (names(term, "TABLE"))
        offer_words(offer, query_table_names, QUERY_TABLE_COUNT, false);
    if (names(term, "FLOW"))
        offer_words(offer, net_flow_names, NET_FLOW_COUNT, true);
    if (names(term, "KIND"))
        offer_words(offer, ifc_kind_names, IFC_KIND_COUNT, true);
    if (names(term, "SEVERITY"))
        offer_words(offer, check_severity_names, CHECK_SEVERITY_COUNT, false);
    if (names(term, "WHAT")) {
        offer_words(offer, measure_role_names, MEASURE_ROLE_COUNT, false);
        offer_words(offer, measure_function_names + 1, MEASURE_FUNCTION_COUNT - 1, false);
    }
    if (names(term, "PROPERTY"))
        offer_columns(offer, QUERY_ELEMENTS, "");
    if (names(term, "TYPE"))
        offer_system_types(offer);
    if (names(term, "CODE"))
        takes_offer_codes(offer);
    if (names(term, "CLASS") && *offer->key)
        offer_of_elements(offer, false);
    else if (names(term, "CLASS") && ascii_starts_with(offer->typed, "Ifc"))
        offer_words(offer, ifc_vocabulary.names, ifc_vocabulary.count, false);
    if (names(term, "STOREY"))
        offer_of_elements(offer, true);
    for (size_t i = 0;
         names(term, "STEM") && offer->net->file_count > 1 && i < offer->net->file_count; i++)
        offer_word(offer, offer->net->files[i].model->stem);
    if (names(term, "PATH"))
        offer_paths(offer, takes_endings(offer->command));
    if (names(term, "KIND,")) {
        offer_pass_list(offer);
        offer_words(offer, repair_fault_names, REPAIR_FAULT_COUNT, false);
    }
    if (names(term, "EXERCISE") || names(term, "FOLDER"))
        offer_paths(offer, OFFER_MODELS);
    if (names(term, "COMMAND"))
        offer_commands(offer, NULL);
    if (names(term, "FILTER"))
        offer_filter_keys(offer);
    if (names(term, "COLUMN,")) {
        offer_pass_list(offer);
        offer_pass(offer, *offer->typed == '-');
        offer_columns(offer, offer->table, "");
    }
    if (ports | elements | systems)
        offer_references(offer, ports | elements | systems);
}

/* The keys that are criteria take what their names say: class=CLASS. */
static void offer_filter_value(struct offer *offer, const char *column)
{
    const struct query_criterion *criterion = query_criterion_named(column);
    struct buffer placeholder = {.arena = offer->arena};

    offer_pass_list(offer);
    for (const char *at = column; *at; at++)
        buffer_add_char(&placeholder, ascii_upper(*at));
    if (criterion)
        offer_for(offer, criterion->takes_reference ? "A" : buffer_text(&placeholder));
    else
        offer_cells(offer, column);
}

static void offer_value(struct offer *offer, const command_terms *terms, const string_array *words,
                        const char *column)
{
    bool takes_filter = false;

    if (ascii_equal(offer->key, "connection-type=")) {
        offer_connection_types(offer, words);
        return;
    }
    for (size_t i = 0; i < terms->count; i++) {
        if (ascii_starts_with(terms->items[i].text, offer->key)) {
            offer_for(offer, terms->items[i].text + strlen(offer->key));
            return;
        }
        takes_filter |= names(terms->items[i].text, "FILTER");
    }
    if (takes_filter)
        offer_filter_value(offer, column);
}

/* The table that the line names, or else the one that its command works on. */
static enum query_table table_in(const struct command *command, const string_array *words)
{
    for (size_t i = 0; strstr(command->usage, "TABLE") && i < words->count; i++) {
        const int table = ascii_find(words->items[i], query_table_names, QUERY_TABLE_COUNT);

        if (table >= 0)
            return (enum query_table)table;
    }
    return ascii_starts_with(command->name, "port ") ? QUERY_PORTS : QUERY_ELEMENTS;
}

/* A --FLAG or a KEY=, unless the line has it already. */
static void offer_option(struct offer *offer, const char *term, const string_array *words)
{
    const char *option = arena_copy(offer->arena, term, strcspn(term, "=") + (*term != '-'));

    for (size_t i = 0; i < words->count; i++) {
        if (*option == '-' ? ascii_equal(words->items[i], option)
                           : ascii_starts_with(words->items[i], option))
            return;
    }
    if (ascii_starts_with(term, "COLUMN=VALUE")) {
        for (size_t i = 0; i < COUNT_OF(edit_column_names); i++)
            offer_word(offer, arena_format(offer->arena, "%s=", edit_column_names[i]));
    } else if (ascii_starts_with(term, "COLUMN=")) {
        offer_columns(offer, offer->table, "=");
    } else {
        offer_word(offer, option);
    }
}

static void offer_arguments(struct offer *offer, const struct command *command,
                            const string_array *words, size_t used)
{
    const command_terms terms = command_terms_of(command, offer->arena);
    const struct query_term typed = query_term_of(offer->typed, offer->arena);
    size_t given = 0;
    bool wants_argument = false;

    offer->command = command;
    offer->table = table_in(command, words);
    if (*typed.column) {
        offer_pass(offer, (size_t)(typed.value - typed.text));
        offer_value(offer, &terms, words, typed.column);
        return;
    }
    if (strstr(command->usage, " as WHAT") && ascii_equal(words->items[words->count - 1], "as")) {
        offer_for(offer, "WHAT");
        return;
    }
    for (size_t i = used; i < words->count; i++)
        given += !ascii_starts_with(words->items[i], "--") &&
                 (!strchr(words->items[i], '=') || ascii_starts_with(words->items[i], "tag="));
    offer->takes = takes_nodes(offer, used < words->count ? words->items[used] : NULL);
    for (size_t i = 0, place = 0; i < terms.count; i++) {
        const struct command_term *term = &terms.items[i];

        if (!term->is_option && (place == given || (place < given && term->repeats)) &&
            *offer->typed != '-') {
            offer_for(offer, term->text);
            wants_argument = !term->is_optional && place == given;
        }
        place += !term->is_option;
        if (term->is_option && !wants_argument)
            offer_option(offer, term->text, words);
    }
}

struct command_completion command_complete(struct session *session, const char *line,
                                           struct arena *arena)
{
    const size_t start = words_last_start(line);
    struct offer offer = {
        .session = session, .net = &session->document->net, .arena = arena, .key = ""};
    string_array words;
    string_array last;
    struct error ignored;
    size_t used = 0;

    (void)words_split(arena, arena_copy(arena, line, start), &words, &ignored);
    (void)words_split(arena, arena_format(arena, "\"\"%s", line + start), &last, &ignored);
    offer.typed = last.count > 0 ? last.items[0] : "";
    offer.folded = text_fold(arena, offer.typed);

    const struct command *command = command_find(&words, &used);
    if (command && !offer.net->arena.failed)
        offer_arguments(&offer, command, &words, used);
    else if (words.count == 1 &&
             (ascii_equal(words.items[0], "w") || ascii_equal(words.items[0], "wq")))
        offer_paths(&offer, OFFER_MODELS);
    else if (words.count <= 1)
        offer_commands(&offer, words.count > 0 ? words.items[0] : NULL);
    ARRAY_SORT(&offer.candidates, array_compare_strings);
    return (struct command_completion){start, offer.candidates,
                                       offer.candidates.count >= OFFER_MOST};
}

const char *command_completed_word(const struct command_completion *completion, struct arena *arena)
{
    const string_array *candidates = &completion->candidates;

    if (candidates->count == 0 || completion->is_cut)
        return NULL;
    const char *first = candidates->items[0];
    size_t shared = strlen(first);
    for (size_t i = 1; i < candidates->count; i++) {
        size_t length = 0;

        while (length < shared &&
               ascii_lower(first[length]) == ascii_lower(candidates->items[i][length]))
            length++;
        shared = length;
    }
    while (shared > 0 && (first[shared] & 0xC0) == 0x80)
        shared--;
    if (shared == 0)
        return NULL;

    const char *word = arena_copy(arena, first, shared);
    const char *quoted = words_quote(arena, word);
    if (candidates->count == 1 && !strchr("/=#", first[shared - 1]))
        return arena_format(arena, "%s ", quoted);
    /* More is to come, so the quote stays open. */
    return quoted == word ? word : arena_copy(arena, quoted, strlen(quoted) - 1);
}
