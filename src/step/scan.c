#include "step/scan.h"

#include "step/scan_vectors.h"

enum step_scan_stop step_scan(struct step_scanner *scanner, size_t goal, size_t limit,
                              bool is_end_of_file)
{
    while (!scanner->arena.failed) {
        if (scanner->use_vectors)
            step_scan_vectors(scanner, goal, limit);

        struct step_cursor cursor = {scanner->bytes + scanner->at, scanner->bytes + limit, false};
        (void)step_peek_token(&cursor);
        if (cursor.starved)
            return STEP_SCAN_STARVED;
        scanner->at = (size_t)(cursor.at - scanner->bytes);
        if (scanner->at >= goal)
            return STEP_SCAN_ARRIVED;

        step_id id = 0;
        step_keyword keyword = STEP_UNKNOWN_KEYWORD;
        if (!step_read_id(&cursor, &id))
            return cursor.starved ? STEP_SCAN_STARVED : STEP_SCAN_OTHER;
        if (!step_skip_statement(&cursor, scanner->keywords, &keyword) ||
            (cursor.starved && !is_end_of_file))
            return STEP_SCAN_STARVED;
        step_scan_add(scanner, (struct pair){id, step_pack(scanner->at, keyword)});
        scanner->at = (size_t)(cursor.at - scanner->bytes);
    }
    return STEP_SCAN_OTHER;
}
