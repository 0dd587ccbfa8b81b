/*
 * Which part of a model to show. A filter is a list of terms that must all hold. A term on a column
 * of elements holds for their ports too, and an element meets a term on a column of ports through
 * one of its ports. Connections, links, systems and issues show through the nodes that they name.
 */
#ifndef IFCPORTS_QUERY_FILTER_H
#define IFCPORTS_QUERY_FILTER_H

#include "net/finder.h"
#include "query/cells.h"
#include "query/term.h"

struct query_filter {
    query_terms terms;
    const step_id_array *within; /* only these elements and their ports; may be NULL */
    step_id selection;           /* what "." means in downstream=REF */

    /* For a filter that is kept, and tried on one model after another. */
    bool may_lack_properties; /* an unknown column is a property that no row has, and no error */
    bool may_match_nothing;   /* a value that no row has is no sign of a slip, and gets no note */
};

/* A model as a filter lets it through. With only `net` and `issues` set, it shows everything. */
struct query_view {
    const struct net *net;
    const struct check_result *issues; /* may be NULL where no issue is asked about */
    struct query_filter filter;

    /* What query_view_apply works out. The arrays go by node index. */
    bool *passes;           /* NULL where everything does */
    bool *shows_issues_of;  /* `passes` without the terms on code= and severity=; or NULL */
    bool *has_word;         /* its own text holds one of the words; NULL where there are none */
    string_array words;     /* as folded patterns */
    bool has_only_words;    /* code= and severity= aside */
    bool asks_for_issues;   /* it has a term on code= or severity= */
    query_columns compared; /* the columns that its terms read */
    query_terms row_terms;  /* on columns of connections, links, systems or issues */
    string_array notes;     /* for the user: a value that matches nothing, and the like */
};

/* Works out what `view->filter` lets through. It fails for a term that cannot be tested. */
bool query_view_apply(struct query_view *view, struct arena *arena, struct error *error);

static inline bool query_shows(const struct query_view *view, const struct net_node *node)
{
    return !view->passes || (node && view->passes[node->index]);
}

#endif
