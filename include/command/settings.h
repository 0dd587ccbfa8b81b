/* What `element set` and `import csv` share: applying many edits, and telling of them briefly. */
#ifndef IFCPORTS_COMMAND_SETTINGS_H
#define IFCPORTS_COMMAND_SETTINGS_H

#include "command/call.h"

/* The edits are all EDIT_ELEMENT_SET. Where one is refused, `refused` is set to its place. */
bool command_apply_settings(struct command_call *call, const struct edit *edits, size_t count,
                            size_t *refused);

#endif
