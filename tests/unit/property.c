/* What must hold after any sequence of commands. PROPERTY_SEEDS=N tries more sequences. */
#include "suites.h"

#include "base/builtin.h"
#include "base/number.h"
#include "base/text.h"
#include "draft.h"
#include "ifc/amount.h"
#include "ifc/placement.h"
#include "net/flow.h"
#include "net/query.h"
#include "step/uses.h"

#include <stdlib.h>

enum { USUAL_SEEDS = 14, COMMANDS = 70, ELEMENTS = 9 };

/*
 * Each @ and its letter stand for a choice: P any port, O an open one, J a joined one, E an
 * element, L the ends of a link, S a system, M a system and a member, I an issue's code and
 * subject, F a flow, K a kind, X a point, N a number, T a text.
 */
static const char *const forms[] = {
    "connect @O @O",
    "connect @O @E",
    "connect @O @O via=@E name=@T description=@T",
    "connect @O @O --align",
    "connect @O @E --add",
    "connect @P @J --replace --align",
    "connect @O @O --force",
    "disconnect @J",
    "flip @P",
    "flip @E",
    "flip @J --run",
    "flip @P --axis",
    "flow @P @F",
    "port add @E",
    "port add @E at=@X axis=0,1,0 flow=@F name=@T --point",
    "port add @E at=@X kind=@K number=@N",
    "port set @P name=@T description=@T",
    "port set @P at=@X",
    "port set @P number=@N kind=@K",
    "port remove @P",
    "port attach @P @E",
    "link @E @E via=new",
    "link @E @E via=@E name=@T --force",
    "unlink @L",
    "system add @T",
    "system assign @S @E @P",
    "system assign @S @E --island",
    "system unassign @M",
    "element set name=@T Asset.Owner=@T on @E",
    "element set Asset.Owner= Asset.Run=@Nm on @E",
    "waive @I reason=@T",
    "autoconnect",
    "autoconnect within=2m",
    "orient",
    "fix",
    "fix @I",
    "undo",
    "undo",
    "redo",
};

static size_t compared_on_new_guids;

static const char *const schemas[] = {"IFC2X3", "IFC4", "IFC4X3"};

/* A row of elements whose ports touch, with random flows, gaps and faults. */
static const char *random_model(const char *schema)
{
    static const char *const classes[] = {"IFCFLOWSEGMENT", "IFCFLOWFITTING", "IFCFLOWTERMINAL"};
    static const char *const flows[][2] = {
        {"SINK", "SOURCE"}, {"SINK", "SOURCE"},       {"SOURCE", "SINK"},
        {NULL, NULL},       {"NOTDEFINED", "SOURCE"}, {"SOURCEANDSINK", "SOURCEANDSINK"}};
    struct draft draft = draft_begin(schema);

    for (step_id id = 10; id <= (step_id)ELEMENTS * 10; id += 10) {
        const char *const *flow = RANDOM_OF(flows);
        const double x = (double)id / 10;

        draft_element(&draft, id, RANDOM_OF(classes), at_x(x));
        draft_port(&draft, id + 1, flow[0], "PIPE", at_x(x));
        draft_port(&draft, id + 2, flow[1], NULL, at_x(x + 1));
        if (random_below(3) == 0)
            draft_port(&draft, id + 3, flow[1], "DUCT", at_x(x + 1));
        for (size_t joints = id > 10 ? random_below(5) / 2 : 0; joints > 0; joints--)
            draft_join(&draft, id - 8, id + 1);
    }
    const step_id number =
        draft_record(&draft, "IFCPROPERTYSINGLEVALUE('PortNumber',$,IFCINTEGER(1),$)");
    const step_id set =
        draft_rooted(&draft, 0, "IFCPROPERTYSET",
                     FORMAT("'Pset_DistributionPortCommon',$,(" STEP_ID ")", number));
    draft_rooted(&draft, 0, "IFCRELDEFINESBYPROPERTIES", FORMAT("$,$,(#11,#21,#31)," STEP_ID, set));
    draft_rooted(&draft, 500, "IFCSYSTEM", "'Water',$,$");
    draft_rooted(&draft, 0, "IFCRELASSIGNSTOGROUP", "$,$,(#10,#20,#32),$,#500");
    draft_link(&draft, 10, 50);
    return draft_end(&draft);
}

static const char *model_for(size_t schema, uint64_t seed)
{
    if (seed % 7 == 1 && schema == 0)
        return builtin_text("orphan-2x3.ifc");
    if (seed % 7 == 1)
        return schema == 1 ? builtin_text("demo.ifc") : builtin_text("house.ifc");
    return random_model(schemas[schema]);
}

static step_id any_node(const struct net *net, enum net_category category, char choice)
{
    const net_nodes nodes = net_all(net, category, &test_arena);
    step_id_array ids = {0};

    for (size_t i = 0; i < nodes.count; i++) {
        if (choice != (nodes.items[i]->partner ? 'O' : 'J'))
            ARRAY_PUSH(&test_arena, &ids, nodes.items[i]->record.id);
    }
    return ids.count > 0 ? ids.items[random_below(ids.count)] : 0;
}

static const char *any_bond(const struct net *net, enum net_bond bond)
{
    const size_t first = random_below(net->relations.count);

    for (size_t i = 0; i < net->relations.count; i++) {
        const struct net_relation *relation =
            net->relations.items[(first + i) % net->relations.count];

        if (!relation->record.is_gone && relation->bond == bond && relation->member_count > 0)
            return FORMAT(STEP_ID " " STEP_ID, relation->head->record.id,
                          relation->members[0]->record.id);
    }
    return "#0 #0";
}

static const char *any_issue(struct session *session)
{
    const check_issue_array *issues = &document_issues(session->document)->issues;

    if (issues->count == 0)
        return "open-end #0";
    /* The worst come first, and are the ones that can be fixed. */
    const struct check_issue *issue = &issues->items[random_below(random_below(issues->count) + 1)];
    return FORMAT("%s " STEP_ID, issue->rule->code, issue->subjects[0]);
}

static const char *choose(struct session *session, char choice)
{
    static const char *const flows[] = {"source", "sink", "sourceandsink", "notdefined"};
    static const char *const kinds[] = {"duct", "pipe", "cable", "cablecarrier"};
    static const char *const texts[] = {"Plain", "\"it's; #5=(\"", "'Küche \\ 😀'", "$'a\\nb'"};
    const struct net *net = &session->document->net;

    switch (choice) {
    case 'E':
        return FORMAT(STEP_ID, any_node(net, NET_ELEMENT, choice));
    case 'S':
        return FORMAT(STEP_ID, any_node(net, NET_SYSTEM, choice));
    case 'L':
        return any_bond(net, NET_LINKS);
    case 'M':
        return any_bond(net, NET_GROUPS);
    case 'I':
        return any_issue(session);
    case 'F':
        return RANDOM_OF(flows);
    case 'K':
        return RANDOM_OF(kinds);
    case 'T':
        return RANDOM_OF(texts);
    case 'X':
        return FORMAT("%zum,0,0", random_below(3));
    case 'N':
        return FORMAT("%zu", 1 + random_below(5));
    default:
        return FORMAT(STEP_ID, any_node(net, NET_PORT, choice));
    }
}

static const char *fill_in(struct session *session, const char *form)
{
    struct buffer line = {.arena = &test_arena};

    for (const char *at = form; *at; at++) {
        if (*at == '@')
            buffer_add_text(&line, choose(session, *++at));
        else
            buffer_add_char(&line, *at);
    }
    return buffer_text(&line);
}

/* All that a user can see of a session's model. */
static const char *state_of(struct session *session)
{
    const struct editor *editor = &session->document->editor;

    return FORMAT("%s%s%s%zu of %zu", bytes_of(session), run(session, "export json -"),
                  run(session, "export script -"), editor->position, editor->history.count);
}

static void assert_reopens_alike(struct session *session, const char *context)
{
    struct session *again = open_text(bytes_of(session));
    const struct step_file *file = again->document->models[0].file;

    again->document->editor.waivers = document_waivers(session->document);
    assert_same_text(run(session, "export json -"), run(again, "export json -"), context);
    for (size_t i = 0; i < file->index.records.count; i++) {
        const step_id id = file->index.records.items[i].key;
        const step_id_array references = step_references(file, id, &test_arena);
        struct step_record record;

        if (!step_read(file, id, &test_arena, &record))
            ck_abort_msg("%.2000s: %s is garbled", context, record_of(again, id));
        for (size_t k = 0; k < references.count; k++) {
            if (!step_find(file, references.items[k], NULL))
                ck_abort_msg("%.2000s: %s dangles", context, record_of(again, id));
        }
    }
    session_end(again);
}

static const char *errors_of(struct session *session)
{
    struct check_result result = {0};
    struct buffer text = {.arena = &test_arena};

    ck_assert(check_update(&result, &session->document->net, session->document->tolerance, NULL));
    for (size_t i = 0; i < result.counts[CHECK_ERROR]; i++) {
        const struct check_issue *issue = &result.issues.items[i];

        buffer_format(&text, "%s " STEP_ID " " STEP_ID ".\n", issue->rule->code, issue->subjects[0],
                      issue->subjects[issue->subject_count > 1]);
    }
    check_free(&result);
    return buffer_text(&text);
}

static void assert_no_new_error(const char *before, const char *after, const char *context)
{
    const string_array errors = text_lines(&test_arena, after);

    for (size_t i = 0; i < errors.count; i++)
        ck_assert_msg(strstr(before, errors.items[i]), "%.2000s added %s", context,
                      errors.items[i]);
}

static const char *text_of(const struct net *net, step_id id, enum ifc_attribute_name name)
{
    return text_or(ifc_text_of(net->files[0].model, id, name, &test_arena), "-");
}

static const char *guid_of(const struct net *net, const struct net_node *node)
{
    return node ? text_of(net, node->record.id, ATTR_GlobalId) : "-";
}

static const char *words_of(const struct net *net, step_id id)
{
    return FORMAT("'%s' '%s'", text_of(net, id, ATTR_Name), text_of(net, id, ATTR_Description));
}

static const char *describe_node(const struct net *net, const struct net_node *node)
{
    struct frame frame = FRAME_WORLD;

    (void)ifc_frame_of(net->files[0].model, node->record.id, &test_arena, &frame);
    return FORMAT(
        "%s %s of %s, %s, kind %d, number %d, shape %d, at %s along %s", guid_of(net, node),
        words_of(net, node->record.id), guid_of(net, node->owner), net_flow_name(node->flow),
        node->kind, node->category == NET_PORT ? node->number : 0, node->has_shape,
        ifc_point_text(&test_arena, frame.origin), ifc_direction_text(&test_arena, frame.z));
}

/* The network with no instance number in it, and no GlobalId of a relation. */
static const char *network_of(const struct session *session)
{
    const struct net *net = &session->document->net;
    string_array lines = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (!net->nodes.items[i]->record.is_gone && net->nodes.items[i]->category != NET_OTHER)
            ARRAY_PUSH(&test_arena, &lines, describe_node(net, net->nodes.items[i]));
    }
    for (size_t i = 0; i < net->relations.count; i++) {
        const struct net_relation *relation = net->relations.items[i];
        const bool is_joint = relation->bond == NET_JOINS || relation->bond == NET_LINKS;

        if (relation->record.is_gone || !(is_joint || relation->bond == NET_GROUPS))
            continue;
        for (size_t k = 0; k < relation->member_count; k++)
            ARRAY_PUSH(&test_arena, &lines,
                       FORMAT("bond %d from %s to %s %s", relation->bond,
                              guid_of(net, relation->head), guid_of(net, relation->members[k]),
                              is_joint ? words_of(net, relation->record.id) : ""));
    }
    ARRAY_SORT(&lines, array_compare_strings);
    return buffer_join(&test_arena, &lines, "\n");
}

static void assert_second_replay_is_idle(struct session *session, const char *context)
{
    const char *once = bytes_of(session);
    const char *output = run(session, "replay script");

    assert_same_text(bytes_of(session), once, FORMAT("second replay, %s: %s", context, output));
}

/*
 * As from an exporter that gives ports new GlobalIds each time. Done twice, it gives the old ones.
 */
static const char *with_other_port_guids(const char *model, const char *original)
{
    static const char start[] = "=IFCDISTRIBUTIONPORT('";
    char *text = ARENA_NEW(&test_arena, char, strlen(model) + 1);

    memcpy(text, model, strlen(model) + 1);
    for (char *at = strstr(text, start); at; at = strstr(at + 1, start)) {
        char *guid = at + strlen(start);
        const bool was_exported = strstr(original, FORMAT("%.22s", guid)) != NULL;

        /* The first digit is 0 to 3, so this swaps 0 with 2 and 1 with 3. */
        if (was_exported)
            *guid ^= 2;
    }
    return text;
}

/* Replays on new GlobalIds, and then gives the ports their old ones, so that the graphs compare. */
static void assert_replays_on_new_guids(struct session *session, const char *original,
                                        const char *context)
{
    const char *renewed = with_other_port_guids(original, original);
    struct session *copy = open_text(renewed);
    const char *output = run(copy, "replay script");
    struct session *restored = open_text(with_other_port_guids(bytes_of(copy), renewed));

    /* Nothing but its GlobalId finds an orphan port, or tells a port from its twin. */
    if (original != builtin_text("orphan-2x3.ifc") && !strstr(output, "does not tell")) {
        assert_same_text(network_of(restored), network_of(session),
                         FORMAT("%s: %s", context, output));
        compared_on_new_guids++;
    }
    assert_second_replay_is_idle(copy, context);
    session_end(restored);
    session_end(copy);
}

static void assert_replays(struct session *session, const char *original, const char *context)
{
    struct session *copy = open_text(original);

    write_file("script", run(session, "export script -"));
    const char *output = run(copy, "replay script");
    ck_assert_msg(!strstr(output, "no longer fits"), "%.2000s: %.900s", context,
                  strstr(output, "no longer fits"));
    assert_same_text(network_of(copy), network_of(session), FORMAT("replay, %s", context));
    assert_second_replay_is_idle(copy, context);
    session_end(copy);
    assert_replays_on_new_guids(session, original, FORMAT("new GlobalIds, %s", context));
}

static void assert_undoes(struct session *session, const char *original, const char *context)
{
    const char *edited = state_of(session);
    size_t steps = 0;

    while (attempt(session, "undo"))
        steps++;
    assert_same_text(bytes_of(session), original, context);
    ck_assert(!editor_is_modified(&session->document->editor));
    ck_assert_ptr_null(document_waivers(session->document));
    assert_reopens_alike(session, context);
    for (; steps > 0; steps--)
        run(session, "redo");
    assert_same_text(state_of(session), edited, context);
}

static bool is_repair(const char *form)
{
    return strstr(form, "autoconnect") || strstr(form, "orient") || strstr(form, "fix");
}

/* Gives whether the command changed anything. */
static bool try_form(struct session *session, const char *form, const char *place)
{
    const char *line = fill_in(session, form);
    const char *context = FORMAT("%s: %s", place, line);
    const char *before = state_of(session);
    const char *errors = errors_of(session);
    const bool has_dry_run = strcmp(form, "undo") != 0 && strcmp(form, "redo") != 0;
    const bool would_succeed = has_dry_run && attempt(session, FORMAT("%s --dry-run", line));

    assert_same_text(state_of(session), before, FORMAT("%s --dry-run", context));
    const bool is_done = attempt(session, line) != NULL;
    const char *after = state_of(session);
    ck_assert_msg(!has_dry_run || would_succeed == is_done, "%s: the dry run differs", context);
    if (!is_done) {
        assert_same_text(after, before, context);
        return false;
    }
    assert_reopens_alike(session, context);
    if (is_repair(form))
        assert_no_new_error(errors, errors_of(session), context);
    return strcmp(after, before) != 0;
}

/* Redo has something to do only straight after undo. What seldom succeeds is tried more often. */
static size_t next_form(size_t last, const size_t *successes)
{
    const size_t a = random_below(COUNT_OF(forms));
    const size_t b = random_below(COUNT_OF(forms));

    if (strcmp(forms[last], "undo") == 0 && random_below(2) == 0)
        return COUNT_OF(forms) - 1;
    return successes[b] == 0 ? b : a;
}

START_TEST(random_commands_keep_every_promise)
{
    size_t successes[COUNT_OF(forms)] = {0};
    uint64_t seeds = USUAL_SEEDS;

    ck_assert(!getenv("PROPERTY_SEEDS") || number_parse_whole(getenv("PROPERTY_SEEDS"), &seeds));
    for (uint64_t seed = 0; seed < seeds; seed++) {
        random_seed((seed * COUNT_OF(schemas) + (uint64_t)_i) << 20);
        const char *place = FORMAT("%s, seed %" PRIu64, schemas[_i], seed);
        const char *original = model_for((size_t)_i, seed);
        struct session *session = open_text(original);

        for (size_t i = 0, form = 0; i < COMMANDS; i++) {
            form = next_form(form, successes);
            successes[form] += try_form(session, forms[form], FORMAT("%s, step %zu", place, i));
            if (i % 10 == 9)
                assert_replays(session, original, FORMAT("%s, step %zu", place, i));
        }
        assert_undoes(session, original, place);
        session_end(session);
        arena_free(&test_arena);
    }
    ck_assert_uint_gt(compared_on_new_guids, seeds * COMMANDS / 10 / 2);
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        ck_assert_msg(successes[i] > 0, "%s: '%s' never changed anything", schemas[_i], forms[i]);
}
END_TEST

Suite *property_suite(void)
{
    Suite *suite = suite_create("property");

    tcase_add_loop_test(fixture_case(suite), random_commands_keep_every_promise, 0,
                        COUNT_OF(schemas));
    return suite;
}
