#include "query/user_rule.h"

#include "query/rows.h"

/* A number that the filter compared, for the message: "velocity is 7.2 m/s". */
struct finding {
    const char *column;
    struct query_value value;
};

struct evidence {
    ARRAY(struct finding) findings;
    const char *failure; /* why the rule could not be tested at all; else NULL */
};

static void report_row(struct check_scope *scope, const struct query_view *view,
                       const struct query_row *row)
{
    struct query_reader reader = {scope->net, scope->arena, .row = *row};
    struct evidence *evidence = ARENA_NEW(scope->arena, struct evidence, 1);
    const step_id subjects[] = {row->link ? row->link->record.id : row->node->record.id,
                                row->other ? row->other->record.id : 0};

    for (size_t i = 0; evidence && i < view->compared.count; i++) {
        const struct query_column *column = &view->compared.items[i];
        const bool may_be_number = column->type == QUERY_NUMBER || column->type == QUERY_NONE;
        bool is_new = may_be_number && column->tables & 1U << query_table_of(row);

        for (size_t j = 0; j < i; j++)
            is_new = is_new && strcmp(view->compared.items[j].key, column->key) != 0;
        const struct query_value value =
            is_new ? query_value_of(&reader, column) : (struct query_value){0};
        if (value.type == QUERY_NUMBER)
            ARRAY_PUSH(scope->arena, &evidence->findings, (struct finding){column->name, value});
    }
    if (evidence)
        check_report(scope, subjects, row->other ? 2 : 1, evidence);
}

static void find_rows(struct check_scope *scope)
{
    const struct query_user_rule *rule = (const struct query_user_rule *)scope->rule;
    struct query_view view = {
        .net = scope->net,
        .filter = {.terms = rule->terms, .may_lack_properties = true, .may_match_nothing = true}};
    struct arena scratch = {0};
    struct error error;
    query_rows rows = {0};

    if (query_view_apply(&view, &scratch, &error) &&
        query_rows_matching(&view, rule->table, &scratch, &rows, &error)) {
        for (size_t i = 0; i < rows.count && !scratch.failed; i++)
            report_row(scope, &view, &rows.items[i]);
    } else {
        /* An edit has taken away something that the filter names. Silence would read as a pass. */
        struct evidence *evidence = ARENA_NEW(scope->arena, struct evidence, 1);

        if (evidence) {
            evidence->failure = arena_string(scope->arena, error.message);
            check_report(scope, &scope->net->files[0].project, 1, evidence);
        }
    }
    arena_finish(&scratch, scope->arena);
}

static struct check_words describe(const struct check_case *about)
{
    const struct evidence *evidence = about->issue->evidence;
    const char *text = about->issue->rule->meaning;
    struct buffer found = {.arena = about->arena};

    if (evidence->failure)
        return (struct check_words){NULL, SAY(about, "\"%s\" cannot be tested", text),
                                    SAY(about, "In its filter, %s", evidence->failure)};
    for (size_t i = 0; i < evidence->findings.count; i++) {
        const struct finding *finding = &evidence->findings.items[i];

        buffer_add_item(&found, ", ",
                        SAY(about, "%s is %s", finding->column,
                            query_value_text(about->net, &finding->value, about->arena)));
    }

    /* The message goes on after the text, and has a full stop of its own. */
    const int length = (int)strlen(text) - (*text && text[strlen(text) - 1] == '.');
    return (struct check_words){
        about->other ? about->both : about->name,
        SAY(about, "%.*s%s%s", length, text, found.length > 0 ? "; " : "", buffer_text(&found)),
        "Change that, or waive it if it is meant"};
}

void query_user_rule_finish(struct query_user_rule *rule, const char *line, struct arena *arena)
{
    rule->rule.is_users = true;
    rule->rule.model = find_rows;
    rule->rule.describe = describe;
    rule->rule.harm = arena_format(arena, "The project has a rule against it: %s", line);
    rule->rule.standard = "Nothing: this rule is the project's own.";
    rule->rule.mending = "Change the design or its values so that the rule's filter no longer "
                         "matches. If it is meant, 'waive' it.";
}
