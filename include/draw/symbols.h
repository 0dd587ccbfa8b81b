/* The characters that diagrams and panes are drawn with, in Unicode and in plain ASCII. */
#ifndef IFCPORTS_DRAW_SYMBOLS_H
#define IFCPORTS_DRAW_SYMBOLS_H

#include <stdbool.h>

struct draw_symbols {
    const char *ellipsis, *right, *left, *both, *undirected, *clash, *open, *link;
    const char *down, *up, *either, *linked, *equipment, *junction, *ring, *branch, *stem, *rule;
    const char *last_branch, *folded, *unfolded, *selected, *seam;
};

const struct draw_symbols *draw_symbols(bool is_ascii);

#endif
