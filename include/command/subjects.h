/* For the commands that ask one question about several things at once. */
#ifndef IFCPORTS_COMMAND_SUBJECTS_H
#define IFCPORTS_COMMAND_SUBJECTS_H

#include "command/call.h"

/*
 * Reads "[REF]... [FILTER]": the elements, ports and systems that are named, and the elements that
 * the filter passes, by rising number. With no argument it is the selection. It fails with none.
 */
bool command_subjects(struct command_call *call, net_nodes *subjects);

/* In the browser, narrows the panes to the elements of the answer, and selects the first subject.
 */
void command_narrow_to_answer(struct command_call *call, const net_nodes *subjects,
                              const net_nodes *elements, const char *title);

#endif
