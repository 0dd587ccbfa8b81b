#include "query/issue_terms.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"

bool query_is_about_issues(const struct query_term *term)
{
    return ascii_equal(term->column, "code") || ascii_equal(term->column, "severity");
}

/* The code or the severity, whichever a term is on. */
static const char *word_for(const struct query_term *term, const struct check_rule *rule)
{
    return ascii_equal(term->column, "code") ? rule->code : check_severity_names[rule->severity];
}

static bool rule_has(const struct query_term *term, const struct check_rule *rule,
                     struct arena *arena)
{
    const string_array values =
        words_split_at(arena, ascii_lowered(arena, text_or(term->value, "*")), ',');

    for (size_t i = 0; i < values.count; i++) {
        if (query_pattern_fits(values.items[i], word_for(term, rule)))
            return true;
    }
    return false;
}

bool query_rule_meets(const query_terms *terms, const struct check_rule *rule, struct arena *arena)
{
    for (size_t i = 0; i < terms->count; i++) {
        const struct query_term *term = &terms->items[i];

        if (query_is_about_issues(term) && rule_has(term, rule, arena) == query_term_excludes(term))
            return false;
    }
    return true;
}

void query_mark_subjects(const struct query_view *view, const struct query_term *term,
                         const char *value, struct arena *arena, bool *marks)
{
    const struct check_result *issues = view->issues;
    const char *wanted = ascii_lowered(arena, value);
    const struct check_rule *rule = NULL;
    bool is_wanted = false;

    for (size_t i = 0; issues && i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];

        if (issue->rule != rule)
            is_wanted = query_pattern_fits(wanted, word_for(term, issue->rule)) &&
                        (query_term_excludes(term) ||
                         query_rule_meets(&view->filter.terms, issue->rule, arena));
        rule = issue->rule;

        const net_nodes nodes =
            is_wanted ? check_nodes_of(view->net, issue, arena) : (net_nodes){0};
        for (size_t j = 0; j < nodes.count; j++)
            marks[nodes.items[j]->index] = true;
    }
}
