/*
 * For completion: what a command takes, where that is less than its usage says. `fix` takes a CODE,
 * but only one that the model has issues of, and that has a repair.
 */
#ifndef IFCPORTS_COMMAND_TAKES_H
#define IFCPORTS_COMMAND_TAKES_H

#include "command/offer.h"

void takes_offer_codes(struct offer *offer);

/* For `offer->takes`. `first` is the command's first argument, or NULL. */
const bool *takes_nodes(const struct offer *offer, const char *first);

/* For offer_paths: the endings of the files that it reads or writes. */
const char *takes_endings(const struct command *command);

#endif
