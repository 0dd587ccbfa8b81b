/* The small edits of single records that `flip` and `fix` are made of. */
#ifndef IFCPORTS_EDIT_MEND_H
#define IFCPORTS_EDIT_MEND_H

#include "edit/records.h"

bool edit_mend_order(struct edit_work *work);
bool edit_mend_duplicates(struct edit_work *work);
bool edit_mend_history(struct edit_work *work);
bool edit_mend_guid(struct edit_work *work);
bool edit_mend_geometry(struct edit_work *work);
bool edit_mend_relation(struct edit_work *work);

#endif
