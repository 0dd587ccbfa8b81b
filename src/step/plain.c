#include "step/plain.h"

#include "base/ascii.h"
#include "base/number.h"

/* The '#' that starts the record as it is now, if it is of this class. */
static const char *find_start(const struct step_file *file, step_id id, step_keyword keyword)
{
    const struct step_version *edited = step_version_of(file, id);

    if (edited)
        return edited->keyword == keyword ? edited->text : NULL;
    const struct pair *record = step_entry_of(file, id);
    return record && step_keyword_of(record) == keyword
               ? file->source.bytes + step_offset_of(record)
               : NULL;
}

/* The bracket that opens the record's attributes, or NULL. */
static const char *find_bracket(const struct step_file *file, step_id id, step_keyword keyword)
{
    const char *at = find_start(file, id, keyword);

    if (!at)
        return NULL;
    for (at++; ascii_is_digit(*at);)
        at++;
    if (*at++ != '=')
        return NULL;
    at += *at == ' ';
    if (!ascii_is_letter(*at))
        return NULL;
    /* The index has read the name already, so it is passed unseen. */
    at += file->keywords.lengths[keyword];
    return *at == '(' ? at : NULL;
}

/* Gives what follows the reference or the '$', or NULL. */
static const char *read_reference(const struct step_file *file, const char *at, step_id *id)
{
    *id = 0;
    if (*at == '$')
        return at + 1;
    at = *at == '#' ? number_read_whole(at + 1, id) : NULL;
    *id = step_id_in(file->prefix, *id);
    return *id != 0 ? at : NULL;
}

bool step_plain_references(const struct step_file *file, step_id id, step_keyword keyword,
                           step_id *references, size_t count)
{
    const char *at = find_bracket(file, id, keyword);

    for (size_t i = 0; at && i < count; i++) {
        if (i > 0 && *at != ',')
            return false;
        at = read_reference(file, at + 1, &references[i]);
    }
    return at && at[0] == ')' && at[1] == ';';
}

size_t step_plain_first_references(const struct step_file *file, step_id id, step_keyword keyword,
                                   step_id *references, size_t most)
{
    const char *at = find_bracket(file, id, keyword);
    const bool is_list = at && at[1] == '(';

    at = is_list ? at + 1 : at;
    for (size_t count = 0; at && at[1] == '#' && count < most;) {
        at = read_reference(file, at + 1, &references[count++]);
        if (at && (*at == ')' || (*at == ',' && !is_list)))
            return count;
        if (at && *at != ',')
            break;
    }
    return 0;
}

/* Gives what follows the string, or NULL. */
static const char *skip_string(const char *at)
{
    for (at++; *at != '\''; at++) {
        if (*at < ' ' || *at > '~' || *at == '\\')
            return NULL;
    }
    return at + 1;
}

struct step_value step_plain_string(const struct step_file *file, step_id id, step_keyword keyword,
                                    size_t position)
{
    const char *at = find_bracket(file, id, keyword);

    for (size_t i = 0; at; i++) {
        const char *start = at + 1;
        step_id ignored = 0;

        at = *start == '\'' ? skip_string(start) : read_reference(file, start, &ignored);
        if (!at || *at != ',' || (i == position && *start != '\''))
            break;
        if (i == position)
            return (struct step_value){start, (size_t)(at - start), STEP_STRING, 0};
    }
    return (struct step_value){0};
}

/* Most numbers in placements are "0." or "1.". */
static const char *read_number(const char *at, double *number)
{
    if (!ascii_is_digit(at[0]) || at[1] != '.' || (at[2] != ',' && at[2] != ')'))
        return number_read(at, number);
    *number = at[0] - '0';
    return at + 2;
}

bool step_plain_vector(const struct step_file *file, step_id id, step_keyword keyword,
                       struct vector *vector)
{
    double *const parts[] = {&vector->x, &vector->y, &vector->z};
    const char *at = find_bracket(file, id, keyword);

    if (!at || *++at != '(')
        return false;
    for (size_t i = 0; at && i < COUNT_OF(parts); i++) {
        if (i > 0 && *at != ',')
            return false;
        at = read_number(at + 1, parts[i]);
    }
    return at && at[0] == ')' && at[1] == ')' && at[2] == ';';
}
