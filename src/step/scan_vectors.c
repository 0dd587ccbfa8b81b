/*
 * The quick scanner. It takes only records of the plain form, #12= NAME(...); with the next record
 * straight after, and leaves every other to the portable scanner, which alone knows all the rules.
 */
#include "step/scan.h"

#if defined(__x86_64__)

#include <immintrin.h>

#define VECTORIZED __attribute__((target("avx2,bmi,bmi2")))

enum {
    LANES = 32,
    MARGIN = 160, /* more than any one step below reads ahead */
};

bool step_scan_has_vectors(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

VECTORIZED static inline __m256i load(const char *at)
{
    return _mm256_loadu_si256((const __m256i *)at);
}

VECTORIZED static inline __m256i equal(__m256i bytes, char byte)
{
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte));
}

VECTORIZED static inline uint32_t bits(__m256i lanes)
{
    return (uint32_t)_mm256_movemask_epi8(lanes);
}

/* One bit for each byte that ends a record, starts a string, or has no place in a plain record. */
VECTORIZED static inline uint64_t marks(const char *at)
{
    const __m256i bytes = load(at);

    return bits(_mm256_or_si256(_mm256_or_si256(equal(bytes, ';'), equal(bytes, '\'')),
                                _mm256_or_si256(equal(bytes, '/'), equal(bytes, '='))));
}

VECTORIZED static inline const char *find_mark(const char *at, const char *last)
{
    for (; at < last; at += (size_t)2 * LANES) {
        const uint64_t found = marks(at) | marks(at + LANES) << LANES;

        if (found)
            return at + _tzcnt_u64(found);
    }
    return NULL;
}

/* From just inside a string to just past it, where it ends a value in the plain way. */
VECTORIZED static inline const char *skip_string(const char *at, const char *last)
{
    while (at < last) {
        const uint32_t found = bits(equal(load(at), '\''));

        at += _tzcnt_u32(found);
        if (!found)
            continue;
        /* \S\' is data, even with line breaks in it. \X0\' is the common end of an escape. */
        if (at[-1] < ' ' && at[-1] >= 0)
            return NULL;
        if (at[-1] == '\\' && at[-2] != '0')
            return NULL;
        if (at[1] != '\'')
            return at[1] == ',' || at[1] == ')' ? at + 1 : NULL;
        at += 2;
    }
    return NULL;
}

/* From the opening bracket to just past the ';'. */
VECTORIZED static inline const char *skip_body(const char *at, const char *last)
{
    for (at = find_mark(at, last); at && *at == '\''; at = at ? find_mark(at, last) : NULL)
        at = at[-1] == '(' || at[-1] == ',' ? skip_string(at + 1, last) : NULL;
    return at && *at == ';' && at[-1] == ')' ? at + 1 : NULL;
}

/* Reads up to eight digits at once. */
VECTORIZED static inline const char *read_number(const char *at, step_id *id)
{
    uint64_t word = 0;

    memcpy(&word, at, sizeof word);
    word ^= 0x3030303030303030U;
    const uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    const unsigned count = (unsigned)_tzcnt_u64(others) / 8;
    if (count == 0)
        return NULL;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFFU;

    const char *end = at + count;
    for (; (unsigned char)(*end - '0') < 10 && end - at < 18; end++)
        word = word * 10 + (uint64_t)(*end - '0');
    *id = word;
    return end;
}

/* Gives the bracket after a known class name, or NULL. */
VECTORIZED static inline const char *read_keyword(const struct step_keywords *keywords,
                                                  const char *at, step_keyword *keyword)
{
    const __m256i name = load(at);
    size_t length = _tzcnt_u32(bits(equal(name, '(')));

    if (length >= sizeof(uint64_t) && length < LANES) {
        *keyword = keywords->table[step_keywords_start(at, length)];
        const char *spelling = keywords->spellings[*keyword];
        if (_tzcnt_u32(~bits(_mm256_cmpeq_epi8(name, load(spelling)))) == length &&
            !spelling[length])
            return at + length;
    }
    if (length == LANES)
        length += _tzcnt_u32(bits(equal(load(at + LANES), '(')));
    *keyword = step_keywords_find(keywords, at, length);
    return *keyword == STEP_UNKNOWN_KEYWORD ? NULL : at + length;
}

VECTORIZED static inline const char *skip_line_end(const char *at)
{
    at += *at == '\r';
    return at + (*at == '\n');
}

/* Gives what follows "#12= ", or NULL. */
VECTORIZED static inline const char *read_head(const char *at, step_id *id)
{
    at = *at == '#' ? read_number(at + 1, id) : NULL;
    if (!at)
        return NULL;
    if (*at == ' ')
        at++;
    return *at == '=' ? at + 1 + (at[1] == ' ') : NULL;
}

VECTORIZED void step_scan_vectors(struct step_scanner *scanner, size_t goal, size_t limit)
{
    if (limit < MARGIN || scanner->at >= limit - MARGIN)
        return;
    const char *bytes = scanner->bytes;
    const char *last = bytes + limit - MARGIN;
    const char *stop = goal < limit - MARGIN ? bytes + goal : last;
    const char *start = skip_line_end(bytes + scanner->at);
    step_id id = 0;
    const char *at = read_head(start, &id);

    while (at && start < stop) {
        step_keyword keyword = STEP_UNKNOWN_KEYWORD;
        const char *end = skip_body(at, last);

        if (!end || !read_keyword(scanner->keywords, at, &keyword))
            break;
        const struct pair record = {id, step_pack((size_t)(start - bytes), keyword)};
        /* Brackets are not counted here; that the next record follows shows the ';' to be real. */
        const char *next = skip_line_end(end);
        at = read_head(next, &id);
        if (at) {
            step_scan_add(scanner, record);
            start = next;
        }
    }
    scanner->at = (size_t)(start - bytes);
}

#else

bool step_scan_has_vectors(void)
{
    return false;
}

void step_scan_vectors(struct step_scanner *scanner, size_t goal, size_t limit)
{
    (void)scanner;
    (void)goal;
    (void)limit;
}

#endif
