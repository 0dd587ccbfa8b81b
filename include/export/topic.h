/*
 * One thing for the modeller to do, in the words of an authoring program and not as a command of
 * this one. A topic comes from an issue, from several that have one cause, or from a repair that
 * was made here (export/repairs.h). BCF and the HTML page both show them.
 */
#ifndef IFCPORTS_EXPORT_TOPIC_H
#define IFCPORTS_EXPORT_TOPIC_H

#include "query/column.h"
#include "query/filter.h"
#include "shape/box.h"

struct export_topic {
    const char *code;             /* the rule's, or the repair's verb */
    enum check_severity severity; /* CHECK_SEVERITY_COUNT for a repair */
    const char *title;            /* "Connect pipe [1670656] to tee [1670700]" */
    const char *how;              /* more on how to do that; may be "" */
    const char *finding;          /* what was found or done, as this program says it */
    const char *where;            /* " (room 2.07)", to follow that; may be NULL */
    const char *why;              /* what harm it does; may be "" */
    net_nodes nodes;              /* the ports and elements to look at; there may be none */
    bool says_all;                /* the finding adds nothing to the title */
    bool is_covered;              /* doing what other topics ask will mend this too */
};

/* What the topics of one export share. Set the first two members, and leave the rest zeroed. */
struct export_context {
    const struct query_view *view;
    struct arena *arena;

    /* Found when a split system first needs them. */
    const uint32_t *island_roots;
    const uint32_t *mended_roots; /* as they would be with the view's missed joints made */
};

struct export_topic export_topic_of_issue(struct export_context *context,
                                          const struct check_issue *issue, struct arena *arena);

/* Issues of one rule that make one topic. Mostly that is a single issue. */
struct export_cause {
    query_rows issues;
    const char *text; /* the cause in words; NULL for a single issue */
    bool is_overflow; /* they have no common cause, but the rule has too many issues */
};

typedef ARRAY(struct export_cause) export_causes;

/* No BCF program is of use with more. A rule's further issues are gathered in one last topic. */
enum { EXPORT_MOST_TOPICS = 1000 };

/* Those of the view's errors and warnings, worst first. */
export_causes export_causes_of(const struct query_view *view, struct arena *arena);

struct export_topic export_topic_of_cause(struct export_context *context,
                                          const struct export_cause *cause, struct arena *arena);

/* The title of a topic that stands for `count` like `first`. `nodes` are those of them all. */
const char *export_title_of_many(const struct export_topic *first, size_t count,
                                 const net_nodes *nodes, struct arena *arena);

/* A box around the topic's ports, or else its elements. False if none has a position. */
bool export_topic_box(const struct export_topic *topic, struct arena *arena, struct shape_box *box);

#endif
