/* The part of a drawing that is being looked at, and a camera that takes all of it in. */
#ifndef IFCPORTS_DRAW_SCENE_H
#define IFCPORTS_DRAW_SCENE_H

#include "draw/drawing.h"

/* A drawing as a filter lets it through. */
struct draw_scene {
    const struct draw_drawing *drawing;
    const bool *shown; /* by node index; NULL for everything. The rest is drawn as background. */
    step_id_array storeys;           /* the only ones that get a plan; empty for all */
    const struct net_node *selected; /* no mark or label covers it; may be NULL */
    bool hides_marks;
    bool hides_legend;
};

static inline bool draw_shows(const struct draw_scene *scene, const struct draw_figure *figure)
{
    return figure->element && (!scene->shown || scene->shown[figure->index]);
}

static inline bool draw_is_on_storey(const struct draw_camera *camera,
                                     const struct draw_figure *figure)
{
    return !camera->storey || figure->storey == camera->storey;
}

/* Whether a figure is on the camera's storey, and may reach into the picture. */
static inline bool draw_is_in_view(const struct draw_viewport *viewport,
                                   const struct draw_figure *figure)
{
    return figure->is_placed && draw_is_on_storey(&viewport->camera, figure) &&
           draw_may_see(viewport, figure->middle, figure->reach);
}

/* A riser is marked only on the plan of one storey: in any other view it can be seen. */
static inline bool draw_shows_mark(const struct draw_scene *scene, const struct draw_camera *camera,
                                   const struct draw_mark *mark)
{
    const bool is_riser = draw_is_riser(mark->sign);

    return (camera->storey ? mark->storey == camera->storey : !is_riser) &&
           (!is_riser || camera->projection == DRAW_FROM_ABOVE) &&
           (!scene->shown || draw_shows(scene, &scene->drawing->figures.items[mark->figure]));
}

/* The storeys on which something is shown, from the lowest up. A last 0 stands for none. */
step_id_array draw_shown_storeys(const struct draw_scene *scene, struct arena *arena);

/*
 * Centres and scales the viewport's camera so that what is shown on its storey fills the picture.
 * Gives the width and height of that in dots, of which one is mostly less than the picture's.
 * With an arena `for_bodies`, it reads the shapes of the equipment and takes those in too. Where
 * space `is_scarce`, rooms that would make the network small are cut off.
 */
struct vector draw_fit(const struct draw_scene *scene, struct draw_viewport *viewport,
                       bool is_scarce, struct arena *for_bodies);

/* Tells the user which of the elements that are shown could not be drawn truly; or NULL. */
const char *draw_notice(const struct draw_scene *scene, const struct draw_camera *camera,
                        struct arena *arena);

#endif
