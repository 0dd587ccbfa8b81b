/* Reads a source and indexes its records, on several threads. */
#ifndef IFCPORTS_STEP_INDEX_H
#define IFCPORTS_STEP_INDEX_H

#include "step/scan.h"
#include "step/source.h"

struct step_load_options {
    const struct step_vocabulary *vocabulary;
    const char *encoding; /* of raw bytes in strings; see step_unescape */
    unsigned threads;
    step_prefix prefix; /* for the ids of its records */
    bool portable;      /* do without vector instructions */
    size_t piece_size;  /* how much is read and scanned at a time; 0 for the usual */
};

struct step_index {
    pair_array records; /* by instance number; see step_pack */
    struct pairs_directory directory;
    size_t file_name;   /* the offset of FILE_NAME, or 0 */
    size_t file_schema; /* the offset of FILE_SCHEMA, or 0 */
    size_t data_end;    /* the offset of the last DATA section's ENDSEC */
    bool is_signed;     /* the file has a SIGNATURE, which any change voids */
};

bool step_index_build(struct arena *arena, const struct step_source *source,
                      const struct step_keywords *keywords, const struct step_load_options *options,
                      struct step_index *index, struct error *error);

#endif
