/*
 * The quick scanner. It takes only records of the plain form, #12= NAME(...); with the next record
 * straight after, and leaves every other to the portable scanner, which alone knows all the rules.
 * One loop finds where a batch of records end, 64 bytes at a step; a second reads their heads.
 * Apart, neither waits for the other, and the processor works on several records at once.
 */
#include "step/scan_vectors.h"

#if defined(__x86_64__)

#include "base/ascii.h"

#include <immintrin.h>
#include <limits.h>

#define VECTORIZED __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))

enum {
    LANES = 32,
    BLOCK = 64, /* bytes at a step: one for each bit of a mask */
    BATCH = 64,
    SEAM = 16,    /* the longest that is compared at once */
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

VECTORIZED static inline bool holds_either(const char *block, char one, char other)
{
    const __m256i low = load(block);
    const __m256i high = load(block + LANES);

    return bits(equal(low, one) | equal(high, one) | equal(low, other) | equal(high, other)) != 0;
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
        uint64_t signs = find(block, '=');
        uint64_t stops = find(block, ';');

        if (string_carry || holds_either(block, '\'', '/')) {
            const uint64_t quotes = find(block, '\'');
            const uint64_t in_string = stretches(quotes, &string_carry);

            signs &= ~in_string;
            stops &= ~in_string;
            doubts = (find(block, '/') & ~in_string) | doubtful_quotes(block, quotes, in_string);
        }
        const uint64_t in_body = stretches(signs | stops, &body_carry);
        doubts |= (signs & ~in_body) | (stops & in_body);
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

/*
 * As start_of in keywords.c, for a name that is not padded. Models are full of IFCFACE, so a short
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

/* The start of a record, as far as its class name. */
struct head {
    const char *start;
    const char *name; /* NULL where the record does not start in the plain way */
    step_id id;
};

VECTORIZED static inline struct head read_head(const char *at)
{
    enum { MOST_DIGITS = 18 };
    struct head head = {.start = skip_line_end(at)};

    for (at = head.start + 1; ascii_is_digit(*at) && at - head.start <= MOST_DIGITS; at++)
        head.id = head.id * 10 + (step_id)(*at - '0');
    if (*head.start != '#' || at == head.start + 1)
        return head;
    at += *at == ' ';
    head.name = *at == '=' ? at + 1 + (at[1] == ' ') : NULL;
    return head;
}

/*
 * The bytes from one record's last bracket to the next one's class name, such as ");\n#123=".
 * Nearly every seam is like the one before but for its digits, so one comparison checks all of it.
 */
struct seam {
    __m128i lowest; /* each byte's least value, and how far above that it may be */
    __m128i leeway;
    __m128i to_end; /* the shuffle that brings the last digit to the last lane */
    size_t start;
    size_t length;
};

VECTORIZED static inline __m128i load_seam(const char *text)
{
    return _mm_loadu_si128((const __m128i *)text);
}

/* `seam` stays as it was where this one is too long. */
VECTORIZED static inline void learn_seam(struct seam *seam, const char *text, struct head next)
{
    const __m128i lanes = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const __m128i bytes = load_seam(text);
    const ptrdiff_t length = next.name - text;
    const __m128i beyond = _mm_cmpgt_epi8(lanes, _mm_set1_epi8((char)(length - 1)));
    const __m128i digits = ~beyond & _mm_cmpgt_epi8(bytes, _mm_set1_epi8('0' - 1)) &
                           _mm_cmplt_epi8(bytes, _mm_set1_epi8('9' + 1));
    const unsigned after_digits =
        (unsigned)__builtin_clz((unsigned)_mm_movemask_epi8(digits) | 1U) - SEAM;

    if (length <= SEAM)
        *seam = (struct seam){.lowest = _mm_blendv_epi8(bytes, _mm_set1_epi8('0'), digits),
                              .leeway = beyond | (digits & _mm_set1_epi8(9)),
                              .to_end = _mm_sub_epi8(lanes, _mm_set1_epi8((char)after_digits)),
                              .start = (size_t)(next.start - text),
                              .length = (size_t)length};
}

/* Joins digits in pairs, fours and eights. */
VECTORIZED static inline step_id number_of(__m128i digits)
{
    const __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(10 | 1 << 8));
    const __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(100 | 1 << 16));
    const __m128i eights =
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(10000 | 1 << 16));
    const uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);

    return (halves & UINT32_MAX) * 100000000U + (halves >> 32);
}

/* Brackets are not counted here; that the next record follows shows the ';' to be real. */
VECTORIZED static inline struct head read_next_head(struct seam *seam, const char *end)
{
    const char *text = end - 1;
    const __m128i above = _mm_sub_epi8(load_seam(text), seam->lowest);
    const __m128i excess = _mm_subs_epu8(above, seam->leeway);

    if (__builtin_expect(_mm_testz_si128(excess, excess), true))
        return (struct head){text + seam->start, text + seam->length,
                             number_of(_mm_shuffle_epi8(above, seam->to_end))};
    const struct head next = *text == ')' ? read_head(end + 1) : (struct head){0};
    if (next.name)
        learn_seam(seam, text, next);
    return next;
}

VECTORIZED void step_scan_vectors(struct step_scanner *scanner, size_t goal, size_t limit)
{
    if (limit < MARGIN || scanner->at >= limit - MARGIN)
        return;
    const struct step_keywords *keywords = scanner->keywords;
    const char *bytes = scanner->bytes;
    const char *last = bytes + limit - MARGIN;
    const char *stop = goal < limit - MARGIN ? bytes + goal : last;
    struct head head = read_head(bytes + scanner->at);
    struct seam seam = {0}; /* all zeros, which no ';' fits */
    const char *ends[BATCH + BLOCK];

    for (size_t taken = 0, count = 0; head.name && head.start < stop; taken++) {
        step_keyword keyword = STEP_UNKNOWN_KEYWORD;

        if (!read_keyword(keywords, head.name, &keyword))
            break;
        if (taken == count) {
            count = find_ends(head.name, last, ends);
            taken = 0;
            if (count == 0)
                break;
        }
        const struct head next = read_next_head(&seam, ends[taken]);
        if (!next.name)
            break;
        step_scan_add(scanner,
                      (struct pair){head.id, step_pack((size_t)(head.start - bytes), keyword)});
        head = next;
    }
    scanner->at = (size_t)(head.start - bytes);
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
