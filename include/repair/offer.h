/* What to offer a user who asks to have one issue mended, or two things joined. */
#ifndef IFCPORTS_REPAIR_OFFER_H
#define IFCPORTS_REPAIR_OFFER_H

#include "check/check.h"

struct repair_offer {
    enum {
        REPAIR_OFFER_FIX,      /* `line` is a `fix`, which can take many issues at once */
        REPAIR_OFFER_EDIT,     /* `line` is another command that plans the repair */
        REPAIR_OFFER_LOOK,     /* no command mends it, but `line` shows where to start */
        REPAIR_OFFER_PARTNERS, /* the user chooses a partner for an open port */
        REPAIR_OFFER_FLIP,     /* the user chooses which side of a joint to flip */
    } kind;
    const char *line; /* a command */
};

struct repair_offer repair_offer_for(const struct net *net, const struct check_issue *issue,
                                     struct arena *arena);

/* The commands that join two ends, each a port or an element. */
struct repair_joint_offer {
    const char *line; /* joins them if they fit as they are, filling an unset flow in */
    string_array
        questions;        /* to ask one by one if that is refused; none if there is no other way */
    const char *if_yes;   /* what they offer, once each has had its yes */
    const char *if_ports; /* where the question offers a link, the line that adds ports instead */
    bool only_adds;       /* `if_yes` makes a port or a link, and changes nothing that is there */
};

/*
 * Of an element it takes the nearest open port that fits, and the first of several that are alike.
 * It passes over the ports whose numbers are in the set `taken`, and adds those that it takes.
 */
struct repair_joint_offer repair_offer_joint(const struct net_node *a, const struct net_node *b,
                                             struct map *taken, struct arena *arena);

#endif
