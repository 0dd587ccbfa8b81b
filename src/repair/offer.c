#include "repair/offer.h"

#include "repair/flip.h"

struct repair_offer repair_offer_for(const struct net *net, const struct check_issue *issue,
                                     struct arena *arena)
{
    const step_id *subjects = issue->subjects;
    const char *reason = NULL;

    if (issue->rule == &check_open_end || issue->rule == &check_unused_port)
        return (struct repair_offer){REPAIR_OFFER_PARTNERS, subjects[0]};
    if (issue->rule == &check_flow_clash &&
        repair_wrong_side(net, net_node_of(net, subjects[0]), net_node_of(net, subjects[1]), arena,
                          &reason)
                .count == 0)
        return (struct repair_offer){REPAIR_OFFER_FLIP, subjects[0]};
    /* Of two records with one GlobalId, the second gets a new one. */
    return (struct repair_offer){REPAIR_OFFER_FIX, subjects[issue->rule == &check_duplicate_guid]};
}
