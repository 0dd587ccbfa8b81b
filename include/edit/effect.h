/* Whether edits amount to anything, once those that take each other back are set aside. */
#ifndef IFCPORTS_EDIT_EFFECT_H
#define IFCPORTS_EDIT_EFFECT_H

#include "edit/editor.h"

/*
 * False where the records say what they said at the mark. One that was removed and written again
 * is the same, though its number, its owner history and a relation's GlobalId are new.
 */
bool edit_has_effect(const struct editor *editor, struct edit_mark mark, struct arena *arena);

#endif
