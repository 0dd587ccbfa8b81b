/* Items that list their faces. Each function adds those to the body, and no mouths. */
#ifndef IFCPORTS_SHAPE_FACES_H
#define IFCPORTS_SHAPE_FACES_H

#include "shape/reader.h"

/* The shells of a Brep or a surface model. `shells` is one reference or a list of them. */
bool shape_read_shells(struct shape_reader *reader, struct step_value shells);

bool shape_read_first_face(struct shape_reader *reader, step_id shell);

/* An IfcTriangulatedFaceSet or an IfcPolygonalFaceSet. */
bool shape_read_face_set(struct shape_reader *reader, const struct step_record *set);

#endif
