/*
 * Threads take shares of the file in turn. Each reads its share a piece at a time, and scans the
 * piece while it is in cache. It cannot know whether the share starts inside a string or a comment,
 * so it guesses where a record starts. One run goes through the shares in order, and takes a
 * share's records over only if it arrives at exactly that guess; otherwise it scans them again.
 */
#include "step/shares.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"

#include <errno.h>
#include <pthread.h>

enum {
    USUAL_PIECE = 1 << 20,
    PIECES_PER_SHARE = 8,
    BYTES_PER_RECORD = 40, /* a low guess, so that an index seldom has to move */
};

struct share {
    struct step_scanner scanner;
    size_t guess; /* 0 where there is none */
    int failure;  /* an errno */
    bool is_scanned;
};

struct sharing {
    const struct step_source *source;
    struct step_scanner blank;
    size_t piece_size;
    size_t share_count;

    pthread_mutex_t lock; /* of all below */
    struct share *shares;
    size_t joined;   /* the shares that the run has passed */
    size_t recycled; /* those of them whose memory serves a later one */
    struct step_scanner *run;
    size_t start;
    size_t worth_scanning;
    int failure;
};

static size_t end_of(const struct sharing *sharing, size_t number)
{
    return number + 1 < sharing->share_count ? (number + 1) * PIECES_PER_SHARE * sharing->piece_size
                                             : sharing->source->size;
}

/* The first '#' in this stretch that follows a ';' and perhaps a line end; or 0. */
static size_t guess_start(const char *bytes, size_t begin, size_t end)
{
    for (size_t at = begin; at < end; at++) {
        if (bytes[at] != ';')
            continue;
        while (at + 1 < end && (bytes[at + 1] == '\r' || bytes[at + 1] == '\n'))
            at++;
        if (at + 1 < end && bytes[at + 1] == '#')
            return at + 1;
    }
    return 0;
}

/*
 * Scans, and gives the limit at which to try again. An unfinished record waits until twice as much
 * of it is there, so that a very long one is not scanned over and over.
 */
static size_t scan_on(struct step_scanner *scanner, size_t goal, size_t limit)
{
    const enum step_scan_stop stop = step_scan(scanner, goal, limit, false);

    if (stop == STEP_SCAN_ARRIVED)
        return 0;
    return stop == STEP_SCAN_STARVED ? limit + (limit - scanner->at) : SIZE_MAX;
}

static void scan_share(const struct sharing *sharing, size_t number, struct share *share)
{
    struct step_scanner *scanner = &share->scanner;
    const size_t end = end_of(sharing, number);
    size_t done = number > 0 ? end_of(sharing, number - 1) : 0;
    size_t worth_scanning = 0;

    (void)ARRAY_RESERVE(&scanner->arena, &scanner->in_order, (end - done) / BYTES_PER_RECORD);
    while (done < end && !share->failure && !interrupt_pending()) {
        const size_t length = end - done < sharing->piece_size ? end - done : sharing->piece_size;

        share->failure = step_source_fill(sharing->source, done, length);
        if (!share->guess) {
            share->guess = guess_start(scanner->bytes, done, done + length);
            scanner->at = share->guess;
        }
        done += length;
        if (share->guess && done >= worth_scanning)
            worth_scanning = scan_on(scanner, SIZE_MAX, done);
    }
    step_scan_settle(scanner);
    share->is_scanned = true;
}

static void join_next(struct sharing *sharing)
{
    const size_t limit = end_of(sharing, sharing->joined);
    struct share *share = &sharing->shares[sharing->joined++];
    struct step_scanner *run = sharing->run;

    if (share->failure)
        sharing->failure = share->failure;
    if (!sharing->start) {
        sharing->start = share->guess;
        run->at = share->guess;
    }
    if (share->guess && run->at < share->guess && limit >= sharing->worth_scanning)
        sharing->worth_scanning = scan_on(run, share->guess, limit);
    if (share->guess && run->at == share->guess)
        step_scan_take_over(run, &share->scanner);
}

/* Fresh memory costs more than the scan itself, so a share that was joined hands its own on. */
static struct step_scanner spare_scanner(struct sharing *sharing)
{
    struct step_scanner scanner = sharing->blank;

    (void)pthread_mutex_lock(&sharing->lock);
    if (sharing->recycled < sharing->joined)
        scanner = sharing->shares[sharing->recycled++].scanner;
    (void)pthread_mutex_unlock(&sharing->lock);
    scanner.in_order.count = 0;
    return scanner;
}

static void take_share(void *context, size_t number)
{
    struct sharing *sharing = context;
    struct share share = {.scanner = spare_scanner(sharing)};

    scan_share(sharing, number, &share);
    (void)pthread_mutex_lock(&sharing->lock);
    sharing->shares[number] = share;
    while (sharing->joined < sharing->share_count && sharing->shares[sharing->joined].is_scanned)
        join_next(sharing);
    progress_note(sharing->joined, sharing->share_count);
    (void)pthread_mutex_unlock(&sharing->lock);
}

int step_scan_shares(const struct step_source *source, const struct step_load_options *options,
                     struct step_scanner *run, size_t *start)
{
    struct arena scratch = {0};
    struct sharing sharing = {
        .source = source,
        .blank = *run,
        .piece_size = options->piece_size ? options->piece_size : USUAL_PIECE,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .run = run,
    };

    sharing.share_count = source->size / (PIECES_PER_SHARE * sharing.piece_size) + 1;
    sharing.shares = ARENA_NEW(&scratch, struct share, sharing.share_count);
    if (!sharing.shares)
        return ENOMEM;
    (void)ARRAY_RESERVE(&run->arena, &run->in_order, source->size / BYTES_PER_RECORD);
    parallel_run(options->threads, sharing.share_count, take_share, &sharing);
    for (size_t i = sharing.recycled; i < sharing.share_count; i++)
        arena_finish(&sharing.shares[i].scanner.arena, &run->arena);
    arena_free(&scratch);
    *start = sharing.start;
    return sharing.failure;
}
