/*
 * The quick scanner. It takes only records of the plain form, #12= NAME(...); with the next record
 * straight after, and leaves every other to the portable scanner, which alone knows all the rules.
 * One loop finds where a batch of records end, 64 bytes at a step; a second reads their heads.
 * Apart, neither waits for the other, and the processor works on several records at once.
 */
#include "step/scan.h"

#if defined(__x86_64__)

#include <immintrin.h>
#include <limits.h>

#define VECTORIZED __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))

enum {
    LANES = 32,
    BLOCK = 64, /* bytes at a step: one for each bit of a mask */
    BATCH = 64,
    MARGIN = 192, /* more than any one step below reads ahead */
};

bool step_scan_has_vectors(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
           __builtin_cpu_supports("pclmul");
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

/* A bit for each byte of a block that equals `byte`. */
VECTORIZED static inline uint64_t find(const char *block, char byte)
{
    return bits(equal(load(block), byte)) | (uint64_t)bits(equal(load(block + LANES), byte))
                                                << LANES;
}

/*
 * Sets the bits from each odd mark up to the next mark. `carry` is all ones where such a stretch
 * runs on from the block before.
 */
VECTORIZED static inline uint64_t stretches(uint64_t marks, uint64_t *carry)
{
    const __m128i parity =
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)marks), _mm_set1_epi8(-1), 0);
    const uint64_t inside = (uint64_t)_mm_cvtsi128_si64(parity) ^ *carry;

    *carry = 0 - (inside >> (BLOCK - 1));
    return inside;
}

/* The apostrophes that may not be what counting them suggests. It looks two bytes back. */
VECTORIZED static inline uint64_t doubtful_quotes(const char *block, uint64_t quotes,
                                                  uint64_t in_string)
{
    const uint64_t may_open = find(block - 1, '(') | find(block - 1, ',') | find(block - 1, '\'');
    const uint64_t may_close = find(block + 1, ')') | find(block + 1, ',') | find(block + 1, '\'');
    /* \S\' is data, even with line breaks in it. \X0\' is the common end of an escape. */
    const uint64_t may_be_data = (find(block - 1, '\\') & ~find(block - 2, '0')) |
                                 find(block - 1, '\n') | find(block - 1, '\r');

    return quotes & ((in_string & ~may_open) | (~in_string & ~may_close) | may_be_data);
}

/*
 * From just past a record's '=', lists each ';' outside strings, and gives how many. It stops after
 * a batch, or at the first doubt: an odd apostrophe, a comment, or a '=' or ';' out of turn.
 */
VECTORIZED static inline size_t find_ends(const char *block, const char *last,
                                          const char *ends[BATCH + BLOCK])
{
    uint64_t string_carry = 0;
    uint64_t body_carry = UINT64_MAX;
    uint64_t doubts = 0;
    size_t count = 0;

    for (; block < last && count < BATCH && !doubts; block += BLOCK) {
        const uint64_t quotes = find(block, '\'');
        const uint64_t in_string = stretches(quotes, &string_carry);
        const uint64_t signs = find(block, '=') & ~in_string;
        uint64_t stops = find(block, ';') & ~in_string;
        const uint64_t in_body = stretches(signs | stops, &body_carry);

        doubts = (find(block, '/') & ~in_string) | (signs & ~in_body) | (stops & in_body);
        if (quotes)
            doubts |= doubtful_quotes(block, quotes, in_string);
        stops &= _blsmsk_u64(doubts) & ~doubts;

        /* Writing three, whether they are there or not, spares a branch that cannot be foreseen. */
        const char **next = ends + count;
        count += (size_t)_mm_popcnt_u64(stops);
        do {
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++) {
                *next++ = block + _tzcnt_u64(stops);
                stops = _blsr_u64(stops);
            }
        } while (stops);
    }
    return count;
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

/*
 * As step_keywords_start, for a name that is not padded. Models are full of IFCFACE, so a short
 * name must cost no branch.
 */
VECTORIZED static inline size_t start_of(const char *name, size_t length)
{
    const size_t padded = length > sizeof(uint64_t) ? length : sizeof(uint64_t);
    const unsigned name_bits = (unsigned)length * CHAR_BIT;
    uint64_t first = 0;
    uint64_t last = 0;

    memcpy(&first, name, sizeof first);
    memcpy(&last, name + padded - sizeof last, sizeof last);
    return step_keywords_mix(_bzhi_u64(first, name_bits), _bzhi_u64(last, name_bits), padded);
}

/* Gives the bracket after a known class name, or NULL. */
VECTORIZED static inline const char *read_keyword(const struct step_keywords *keywords,
                                                  const char *at, step_keyword *keyword)
{
    const __m256i name = load(at);
    size_t length = _tzcnt_u32(bits(equal(name, '(')));

    if (length > 0 && length < LANES) {
        *keyword = keywords->table[start_of(at, length)];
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
    const char *ends[BATCH + BLOCK];

    for (size_t taken = 0, count = 0; at && start < stop; taken++) {
        step_keyword keyword = STEP_UNKNOWN_KEYWORD;

        if (!read_keyword(scanner->keywords, at, &keyword))
            break;
        if (taken == count) {
            count = find_ends(at, last, ends);
            taken = 0;
        }
        if (count == 0 || ends[taken][-1] != ')')
            break;
        const struct pair record = {id, step_pack((size_t)(start - bytes), keyword)};
        /* Brackets are not counted here; that the next record follows shows the ';' to be real. */
        const char *next = skip_line_end(ends[taken] + 1);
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
