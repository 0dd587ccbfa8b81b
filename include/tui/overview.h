/* What the overview says: the next step, the faults by cause, and what plant and systems serve. */
#ifndef IFCPORTS_TUI_OVERVIEW_H
#define IFCPORTS_TUI_OVERVIEW_H

#include "tui/state.h"

enum tui_topic_kind {
    TUI_TOPIC_HEADING,
    TUI_TOPIC_COMMAND, /* Enter runs `name`, or with a space at its end lets the user finish it */
    TUI_TOPIC_ISSUES,  /* those of `rule`, or with none the worst */
    TUI_TOPIC_PLANT,
    TUI_TOPIC_SYSTEM,
};

/* One row. Those of plant and systems have no texts until tui_read_topic gives them some. */
struct tui_topic {
    enum tui_topic_kind kind;
    const char *name;
    const char *text;
    const char *brief; /* for where `text` would be cut; may be NULL */
    const struct check_rule *rule;
    const struct net_node *node;
    bool is_namesake;
};

/* It reads no name, shape or property of a run, so it is quick in a model of any size. */
tui_topics tui_list_topics(const struct tui_browser *browser, struct arena *arena);

/* Works out the texts of a row that has come into view. */
void tui_read_topic(const struct tui_browser *browser, struct tui_topic *topic,
                    struct arena *arena);

/* Whether there is a fault, plant or a system to tell of. */
bool tui_has_news(const tui_topics *topics);

/* The elements of a system, by rising number. */
net_nodes tui_elements_of(const struct net_node *system, struct arena *arena);

#endif
