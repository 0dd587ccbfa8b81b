/*
 * A picture of pixels to paint on, and its PNG. It is painted at twice its size and then averaged
 * down, which smooths the edges. Coordinates are in pixels of the PNG, from the top left corner,
 * and colours are 0xRRGGBB.
 */
#ifndef IFCPORTS_EXPORT_RASTER_H
#define IFCPORTS_EXPORT_RASTER_H

#include "base/buffer.h"
#include "shape/mesh.h"

enum { EXPORT_RASTER_WIDTH = 640, EXPORT_RASTER_HEIGHT = 480 };

struct export_raster;

/* NULL where memory runs out. It starts white, and serves one thread for any number of pictures. */
struct export_raster *export_raster_new(struct arena *arena);

/*
 * Paints a solid, shaded, where nothing nearer has been painted. Its points are in pixels, with z
 * away from the viewer at the same scale, and within some thousands of zero.
 */
void export_raster_solid(struct export_raster *raster, const struct shape_mesh *mesh,
                         uint32_t colour, struct arena *arena);

/* Draws the edges of the solids so far. Later ones are painted over them, wherever they lie. */
void export_raster_end_layer(struct export_raster *raster);

/* These ignore z, and paint over what is there. A line has round ends, so it can be a disc. */
void export_raster_line(struct export_raster *raster, struct vector from, struct vector to,
                        double width, uint32_t colour);
void export_raster_ring(struct export_raster *raster, struct vector centre, double radius,
                        double width, uint32_t colour);

/* Appends the PNG, and starts a white picture. The last layer must have been ended. libpng can fail
 * only for lack of memory, which the buffer's arena then notes. */
void export_raster_png(struct export_raster *raster, struct buffer *png);

#endif
