/*
 * A project: the lines that say how to read a building.
 *
 *     # ifcports project format 1
 *     model ducts.ifc
 *     with rooms.ifc
 *     treat type="RV 20" as self-acting
 *     read flow_rate from Vendor.Q unit=l/s
 *     rule too-fast warning "Air over 5 m/s" class=DuctSegment velocity>5m/s
 *
 * Such a file may come from someone else, so its lines never reach the command table. They are
 * parsed here, and the commands of the same names pass their words here too. This file knows no
 * model; session/project_effect.h brings a project to bear on one.
 */
#ifndef IFCPORTS_SESSION_PROJECT_H
#define IFCPORTS_SESSION_PROJECT_H

#include "measure/guide.h"
#include "measure/reading.h"
#include "query/user_rule.h"

enum project_verb {
    PROJECT_MODEL,
    PROJECT_WITH,
    PROJECT_TREAT,
    PROJECT_READ,
    PROJECT_RULE,
    PROJECT_COMMENT, /* or a blank line. They are kept, so that writing the file again loses none */
};

struct project_line {
    enum project_verb verb;
    const char *text; /* as it was written */
    size_t number;    /* in the project's file; 0 for a command */
    union {
        const char *path; /* of `model` and `with`, as the working folder sees it */
        struct {
            query_terms terms;
            struct measure_treatment treatment;
        };
        struct measure_reading reading;
        struct query_user_rule rule;
    };
};

/* A zeroed project is empty. Its lines never change, so copies of it may share them. */
struct project {
    const char *path; /* of its file, or NULL */
    ARRAY(const struct project_line *) lines;
    size_t stored; /* how many of them were read from that file, or have been written to it */
};

/* Whether a file is named as a project is. */
bool project_is_named(const char *path);

bool project_is_at(const struct project *project, const char *path);

/* Parses `text` as the file at `path`, and touches no file. The error has the line. */
bool project_parse(struct project *project, const char *path, const char *text, struct arena *arena,
                   struct error *error);

/* Reads the file, and makes sure that the models it names exist. The error names file and line. */
bool project_read(struct project *project, const char *path, struct arena *arena,
                  struct error *error);

/* Reads its file again, if it has one, and adds the lines that have been typed since. */
bool project_read_again(struct project *project, struct arena *arena, struct error *error);

/* Adds the line that these words make. Other copies of the project stay as they are. */
bool project_add(struct project *project, const string_array *words, struct arena *arena,
                 struct error *error);

/* The files of its `model` or its `with` lines, and then `more`; each file only once. */
string_array project_paths(const struct project *project, enum project_verb verb,
                           const string_array *more, struct arena *arena);

/* The text of the project as a file at `path`. False where a model's path cannot be told. */
bool project_write(const struct project *project, const char *path, struct buffer *text,
                   struct error *error);

#endif
