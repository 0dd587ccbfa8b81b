/* Finds where the network passes from one storey to another, and marks that on each of them. */
#ifndef IFCPORTS_DRAW_RISERS_H
#define IFCPORTS_DRAW_RISERS_H

#include "draw/drawing.h"
#include "draw/storeys.h"

struct draw_run_end {
    struct vector at;
    const struct measure_level *level; /* on which its element is drawn; may be NULL */
    uint32_t figure;
};

struct draw_risers {
    const struct draw_storeys *storeys;
    draw_marks *marks;
    ARRAY(struct draw_run_end) doubtful; /* loose ends that stop just under the next level */
    struct arena *arena;
};

/* An end that is joined to an element on the level `other`. */
void draw_note_joint(struct draw_risers *risers, struct draw_run_end end,
                     const struct measure_level *other);

/* An open port of a run, or an end of one that has no ports. */
void draw_note_loose_end(struct draw_risers *risers, struct draw_run_end end, struct vector middle);

/* Settles the doubtful ends: one is a riser's if something of another storey lies right by it. */
void draw_finish_risers(struct draw_risers *risers, const struct draw_drawing *drawing);

#endif
