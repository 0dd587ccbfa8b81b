/* Writes small models for tests. Their unit is the metre. */
#ifndef IFCPORTS_TESTS_DRAFT_H
#define IFCPORTS_TESTS_DRAFT_H

#include "base/buffer.h"
#include "base/vector.h"
#include "step/id.h"

struct draft {
    struct buffer text;
    bool is_2x3;
    step_id last;      /* the functions that choose a number count up from 1000 */
    step_id placement; /* of the latest element */
    step_id element;
    struct vector origin;
};

/* The project is #1, and the owner history #9. */
struct draft draft_begin(const char *schema);
const char *draft_end(struct draft *draft);

/* A record with a GlobalId and an owner history; `rest` starts at its Name. 0 picks a number. */
step_id draft_rooted(struct draft *draft, step_id id, const char *class, const char *rest);

/* Any other record, from its class on. */
step_id draft_record(struct draft *draft, const char *text);

/* It is named "E" and its number. */
void draft_element(struct draft *draft, step_id id, const char *class, struct vector at);

/* A port of the latest element, at a point of the world. `flow` and `kind` may be NULL. */
void draft_port(struct draft *draft, step_id id, const char *flow, const char *kind,
                struct vector at);

step_id draft_join(struct draft *draft, step_id a, step_id b);
step_id draft_link(struct draft *draft, step_id a, step_id b);

/* A point on the X axis. */
static inline struct vector at_x(double x)
{
    return (struct vector){x, 0, 0};
}

#endif
