/* The files of data/ that are compiled in, so that the one binary runs from anywhere. */
#ifndef IFCPORTS_BASE_BUILTIN_H
#define IFCPORTS_BASE_BUILTIN_H

struct builtin_file {
    const char *name; /* without its folder */
    const char *text;
};

/* In the order of their names within each folder. A zeroed row ends it. */
extern const struct builtin_file builtin_files[];

/* NULL where there is no such file. */
const char *builtin_text(const char *name);

#endif
