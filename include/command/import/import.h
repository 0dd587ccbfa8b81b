/* `import csv`: a table whose rows are elements, and whose cells are values for `element set`. */
#ifndef IFCPORTS_COMMAND_IMPORT_IMPORT_H
#define IFCPORTS_COMMAND_IMPORT_IMPORT_H

#include "command/call.h"

enum { IMPORT_MOST_VALUES = 1000000 };

/* `decimal_mark` is '.' or ',', or 0 to go by the table's own numbers. An error has the line. */
bool import_table(struct command_call *call, const char *text, char decimal_mark);

#endif
