/* Representation items of every kind. */
#ifndef IFCPORTS_SHAPE_ITEMS_H
#define IFCPORTS_SHAPE_ITEMS_H

#include "shape/reader.h"

/* Adds items to the body. Curves count only `as_axes`; points, texts and the like never do. */
bool shape_read_items(struct shape_reader *reader, const step_id_array *items, bool as_axes);

/* Of an IfcMappedItem: the representation that it maps, and the frame that it puts that in. */
bool shape_read_mapping(struct shape_reader *reader, step_id item, step_id *representation,
                        struct frame *frame);

/* Appends the Items of an IfcRepresentation. */
bool shape_list_items(struct shape_reader *reader, step_id representation, step_id_array *items);

#endif
