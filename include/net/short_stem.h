/*
 * The files of a project have long names that are much alike. A few words of a stem tell it from
 * the others, and may stand for it in an id: plumbing#12 is tower-2026-plumbing#12.
 */
#ifndef IFCPORTS_NET_SHORT_STEM_H
#define IFCPORTS_NET_SHORT_STEM_H

#include "net/graph.h"

/* The one file whose stem has these words in a row; NULL if none or several have. */
const struct net_file *net_file_with_words(const struct net *net, const char *words);

/* The fewest words that name the file. A short stem stays whole. "" for a file that is alone. */
const char *net_short_stem(const struct net *net, const struct net_file *file, struct arena *arena);

#endif
