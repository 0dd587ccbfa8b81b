/* Which repair suits one issue, for a user who asks to have it mended. */
#ifndef IFCPORTS_REPAIR_OFFER_H
#define IFCPORTS_REPAIR_OFFER_H

#include "check/check.h"

struct repair_offer {
    enum {
        REPAIR_OFFER_FIX,      /* what `fix` plans for this rule and subject */
        REPAIR_OFFER_PARTNERS, /* the user chooses a partner for an open port */
        REPAIR_OFFER_FLIP,     /* the user chooses which side of a joint to flip */
    } kind;
    step_id subject;
};

struct repair_offer repair_offer_for(const struct net *net, const struct check_issue *issue,
                                     struct arena *arena);

#endif
