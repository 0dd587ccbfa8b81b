/*
 * Each row gets a key of bytes, so made that memcmp orders the rows as all their columns would. The
 * keys are then sorted eight bytes at a time, by radix: rows that are alike in the first eight are
 * sorted by the next eight, and so on. That is several times as fast as qsort on the cells.
 */
#include "query/sort.h"

#include "base/ascii.h"
#include "base/pairs.h"
#include "base/parallel.h"

enum { CHUNK = sizeof(uint64_t), FEW_ROWS = 48 };

/* The first byte of a cell's key. */
enum { END_OF_LIST, NUMBER, TEXT, EMPTY = 0xFF };

struct key {
    const char *bytes; /* zeros follow, up to a multiple of CHUNK */
    size_t length;
};

static void add_bytes(struct buffer *key, uint64_t number, size_t count)
{
    char bytes[CHUNK];

    for (size_t i = 0; i < count; i++)
        bytes[i] = (char)(number >> (count - 1 - i) * 8);
    buffer_add(key, bytes, count);
}

/* Numbers that differ only by the noise of arithmetic or of unit conversion get the same key. */
static void add_number(struct buffer *key, const struct query_value *value)
{
    const uint64_t sign = (uint64_t)1 << 63;
    const uint64_t noise = (uint64_t)1 << 16;
    const bool is_length = value->dimension == IFC_DIM_LENGTH;
    const double number = (is_length ? round(value->number * 1e6) : value->number) + 0.0;
    uint64_t bits = 0;

    memcpy(&bits, &number, sizeof bits);
    if (!is_length && number != round(number))
        bits = (bits + noise / 2) / noise * noise;
    add_bytes(key, value->dimension, 1);
    add_bytes(key, bits & sign ? ~bits : bits | sign, sizeof bits);
}

/*
 * A run of digits goes by its length first, and so by its value. A hash of the text as it is spelt
 * follows, which keeps apart "a1", "A1" and "a01".
 */
static void add_text(struct buffer *key, const struct query_value *value)
{
    for (const char *at = value->folded; *at;) {
        size_t length = strcspn(at, "0123456789");

        if (length == 0) {
            at += strspn(at, "0");
            while (ascii_is_digit(at[length]))
                length++;
            add_bytes(key, '0' << 8 | (length < UINT8_MAX ? length : UINT8_MAX), 2);
        }
        buffer_add(key, at, length);
        at += length;
    }
    add_bytes(key, (uint32_t)map_hash_text(value->text), 1 + sizeof(uint32_t));
}

static void add_item(struct buffer *key, const struct query_value *value)
{
    const bool is_text = value->type == QUERY_TEXT || (value->type == QUERY_ID && value->text);

    buffer_add_char(key, is_text ? TEXT : NUMBER);
    if (is_text)
        add_text(key, value);
    else if (value->type == QUERY_ID)
        add_bytes(key, value->id, sizeof value->id);
    else
        add_number(key, value);
}

static void add_cell(struct buffer *key, const struct query_value *value, bool is_descending)
{
    const size_t start = key->length;

    if (query_value_is_empty(value)) {
        add_bytes(key, EMPTY, 1);
        return;
    }
    if (value->type != QUERY_LIST)
        add_item(key, value);
    for (size_t i = 0; i < value->count; i++)
        add_item(key, &value->items[i]);
    buffer_add_char(key, END_OF_LIST);
    for (size_t i = start; is_descending && i < key->length; i++)
        key->bytes[i] = (char)~key->bytes[i];
}

struct keying {
    const query_columns *columns;
    const struct query_value *const **cells; /* by column, then by row */
    struct key *keys;
};

static void make_keys(void *context, struct parallel_slice slice)
{
    const struct keying *keying = context;
    struct buffer key = {.arena = slice.arena};

    for (size_t row = slice.begin; row < slice.end; row++) {
        buffer_truncate(&key, 0);
        for (size_t i = 0; i < keying->columns->count; i++)
            add_cell(&key, keying->cells[i][row], keying->columns->items[i].is_descending);
        add_bytes(&key, 0, CHUNK - key.length % CHUNK);
        keying->keys[row] =
            (struct key){arena_copy(slice.arena, buffer_text(&key), key.length), key.length};
    }
}

/* No key is the start of another, so that the bytes that both have decide. */
static int compare_keys(const struct key *a, const struct key *b)
{
    return memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
}

/* Rows whose keys are alike before `offset`. The value of a pair is the row's first place. */
struct range {
    pair_array rows;
    size_t offset;
};

typedef ARRAY(struct range) range_array;

static void sort_few(const struct key *keys, const pair_array *rows)
{
    for (size_t i = 1; i < rows->count; i++) {
        const struct pair row = rows->items[i];
        size_t place = i;

        for (; place > 0 && compare_keys(&keys[rows->items[place - 1].value], &keys[row.value]) > 0;
             place--)
            rows->items[place] = rows->items[place - 1];
        rows->items[place] = row;
    }
}

/* Sorts by one chunk, and adds the ranges that are alike in it to `pending`. */
static void sort_by_chunk(const struct key *keys, struct range range, struct arena *arena,
                          range_array *pending)
{
    struct pair *rows = range.rows.items;
    const size_t next = range.offset + CHUNK;

    for (size_t i = 0; i < range.rows.count; i++) {
        const char *chunk = keys[rows[i].value].bytes + range.offset;
        uint64_t number = 0;

        for (size_t j = 0; j < CHUNK; j++)
            number = number << 8 | (unsigned char)chunk[j];
        rows[i].key = number;
    }
    pairs_sort(arena, &range.rows);
    for (size_t first = 0, end = 0; first < range.rows.count && !arena->failed; first = end) {
        while (end < range.rows.count && rows[end].key == rows[first].key)
            end++;
        if (end - first > 1 && next < keys[rows[first].value].length)
            ARRAY_PUSH(arena, pending, (struct range){{rows + first, end - first, 0}, next});
    }
}

static const struct key *keys_of(const struct query_view *view, const query_rows *rows,
                                 const query_columns *columns, struct arena *arena)
{
    struct keying keying = {columns,
                            ARENA_NEW(arena, const struct query_value *const *, columns->count + 1),
                            ARENA_NEW(arena, struct key, rows->count + 1)};

    query_cache_trim(view->net, arena);
    if (arena->failed)
        return NULL;
    for (size_t i = 0; i < columns->count; i++) {
        keying.cells[i] = query_read_column(view->net, &columns->items[i], rows, arena);
        if (!keying.cells[i])
            return NULL;
    }
    parallel_for(view->net->threads, rows->count, arena, make_keys, &keying);
    return arena->failed ? NULL : keying.keys;
}

static const struct pair *order_of(const struct key *keys, size_t count, struct arena *arena)
{
    struct pair *order = ARENA_NEW(arena, struct pair, count + 1);
    range_array pending = {0};

    for (size_t i = 0; order && i < count; i++)
        order[i].value = i;
    ARRAY_PUSH(arena, &pending, (struct range){{order, count, 0}, 0});
    while (order && pending.count > 0 && !arena->failed) {
        const struct range range = pending.items[--pending.count];

        if (range.rows.count <= FEW_ROWS)
            sort_few(keys, &range.rows);
        else
            sort_by_chunk(keys, range, arena, &pending);
    }
    return arena->failed ? NULL : order;
}

const bool *query_sort(const struct query_view *view, query_rows *rows, const query_columns *keys,
                       struct arena *arena)
{
    struct arena scratch = {0};
    struct query_row *sorted = ARENA_NEW(arena, struct query_row, rows->count + 1);
    bool *differs = ARENA_NEW(arena, bool, rows->count + 1);
    const struct key *bytes = sorted && differs ? keys_of(view, rows, keys, &scratch) : NULL;
    const struct pair *order = bytes ? order_of(bytes, rows->count, &scratch) : NULL;

    for (size_t i = 0; order && i < rows->count; i++) {
        sorted[i] = rows->items[order[i].value];
        differs[i] =
            i == 0 || compare_keys(&bytes[order[i - 1].value], &bytes[order[i].value]) != 0;
    }
    if (order)
        *rows = (query_rows){sorted, rows->count, rows->count};
    arena_finish(&scratch, arena);
    return order ? differs : NULL;
}
