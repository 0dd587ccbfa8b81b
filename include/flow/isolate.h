/* What to close in order to work on some elements, and what goes without when that is done. */
#ifndef IFCPORTS_FLOW_ISOLATE_H
#define IFCPORTS_FLOW_ISOLATE_H

#include "flow/doubts.h"
#include "flow/zones.h"

struct flow_job {
    net_nodes subjects; /* elements, systems, and ports, which stand for one side of an element */
    net_nodes stuck;    /* controls that cannot be closed */
    bool is_leak;       /* of the subjects, only what holds a liquid or a gas is meant */
};

/* Why a control is passed over. A needless one has only what is cut off on all its sides. */
enum flow_passing { FLOW_IS_STUCK, FLOW_ACTS_BY_ITSELF, FLOW_IS_NEEDLESS, FLOW_PASSING_COUNT };

/* Each list is by rising number. */
struct flow_isolation {
    net_nodes close;     /* the nearest valves, dampers, switches and breakers on every side */
    net_nodes cut_off;   /* what lies between them, the subjects too */
    net_nodes starved;   /* what lies beyond them, and is fed through them alone */
    net_nodes terminals; /* all that lose their supply or their way back to plant */
    net_nodes plant;     /* what is cut off too, with nothing to close between it and a subject */
    net_nodes loads;     /* coils, exchangers and the like that lose their primary, fuel or power */
    net_nodes behind;    /* the further terminals of those, on their other circuits */
    net_nodes passed[FLOW_PASSING_COUNT]; /* the controls that are cut off, and not closed */
    bool is_drain; /* the subjects only carry water away, so nothing feeds them */
    struct flow_doubts doubts;
    struct flow_doubts beyond; /* open ends behind what is closed, where more may go without */
};

struct flow_isolation flow_isolate(const struct net *net, const struct flow_job *job,
                                   struct arena *arena);

/*
 * What flow_isolate would close for one element, and whether that is in doubt. It looks only at the
 * zones nearby, so a column can ask it of every element.
 */
net_nodes flow_isolated_by(const struct flow_zones *zones, const struct net_node *element,
                           bool *is_doubtful, struct arena *arena);

#endif
