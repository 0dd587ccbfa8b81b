/* What the companions show. */
#include "check/rule.h"

#include "measure/companion.h"
#include "net/label.h"

static bool continues(const struct check_scope *scope, const struct net_node *port)
{
    return !scope->is_in_spot[port->index] && measure_continuation_of(port, scope->tolerance).port;
}

static struct check_words say_continues(const struct check_case *about)
{
    /* The rule has found one within the tolerance, so the nearest is that one. */
    const struct measure_continuation next = measure_continuation_of(about->node, INFINITY);

    return (struct check_words){
        about->name,
        SAY(about, "continues at %s in %s",
            net_mention(&next.companion->net, next.port->record.id, about->arena),
            next.companion->name),
        "Nothing needs mending"};
}

const struct check_rule check_continues = {
    "continues",
    CHECK_NOTE,
    .port = continues,
    .describe = say_continues,
    .meaning = "An open port touches an open port of a companion, a model given with --with. It "
               "is not reported as an open end.",
    .harm = "None. Walks stop here, though the run goes on in the other model.",
    .standard = "An IfcRelConnectsPorts cannot reach into another file, so a run that passes from "
                "one trade to the next ends in an open port in each.",
    .mending = "Nothing needs mending.",
};
