#include "faults.h"

#include "suites.h"

#include <errno.h>
#include <jansson.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <unwind.h>
#include <utf8proc.h>

static struct {
    enum fault_call call;
    size_t spared;
    bool lasts;
    int signal;
    bool is_armed;
    bool has_struck;
} fault;

enum { MOST_ALLOCATIONS = 1 << 20, MOST_STACKS = 1 << 16 };

static struct {
    bool is_open;
    size_t count;
    bool is_chosen[MOST_ALLOCATIONS];
    size_t stack_count;
    struct {
        uint64_t hash;
        size_t visits;
    } stacks[2 * MOST_STACKS];
} survey;

static size_t longest_write = SIZE_MAX;
static uint64_t entropy;
static atomic_long live_blocks;

void fault_arm(enum fault_call call, size_t spared, bool lasts)
{
    fault.call = call;
    fault.spared = spared;
    fault.lasts = lasts;
    fault.is_armed = true;
    fault.has_struck = false;
    fault.signal = 0;
}

void fault_arm_signal(enum fault_call call, size_t spared, int signal)
{
    fault_arm(call, spared, false);
    fault.signal = signal;
}

bool fault_disarm(void)
{
    fault.is_armed = false;
    return fault.has_struck;
}

void fault_seed_guids(unsigned seed)
{
    entropy = (uint64_t)seed << 32;
}

void fault_shorten_writes(size_t most)
{
    longest_write = most;
}

long fault_live_blocks(void)
{
    return live_blocks;
}

void fault_begin_survey(void)
{
    memset(&survey, 0, sizeof survey);
    survey.is_open = true;
}

size_t fault_end_survey(void)
{
    survey.is_open = false;
    ck_assert_uint_lt(survey.count, MOST_ALLOCATIONS);
    ck_assert_uint_lt(survey.stack_count, MOST_STACKS);
    return survey.count;
}

bool fault_is_chosen(size_t allocation)
{
    return survey.is_chosen[allocation];
}

static _Unwind_Reason_Code hash_frame(struct _Unwind_Context *frame, void *data)
{
    uint64_t *hash = data;

    *hash = (*hash ^ _Unwind_GetIP(frame)) * UINT64_C(0x9e3779b97f4a7c15);
    *hash ^= *hash >> 32;
    return _URC_NO_REASON;
}

static void survey_allocation(void)
{
    uint64_t hash = 0;

    if (survey.count == MOST_ALLOCATIONS || survey.stack_count == MOST_STACKS)
        return;
    (void)_Unwind_Backtrace(hash_frame, &hash);
    size_t slot = hash % COUNT_OF(survey.stacks);
    while (survey.stacks[slot].visits > 0 && survey.stacks[slot].hash != hash)
        slot = (slot + 1) % COUNT_OF(survey.stacks);
    survey.stacks[slot].hash = hash;
    const size_t visit = ++survey.stacks[slot].visits;
    survey.stack_count += visit == 1;
    survey.is_chosen[survey.count++] = (visit & (visit - 1)) == 0;
}

static bool strikes(enum fault_call call, int cause)
{
    if (survey.is_open && call == FAULT_ALLOCATE)
        survey_allocation();
    if (!fault.is_armed || fault.call != call)
        return false;
    if (fault.spared > 0) {
        fault.spared--;
        return false;
    }
    fault.has_struck = true;
    fault.is_armed = fault.lasts;
    errno = cause;
    return !fault.signal || raise(fault.signal) != 0;
}

static void *counted(void *block)
{
    live_blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
#define WRAP(type, name, parameters) \
    type __real_##name parameters;   \
    type __wrap_##name parameters;   \
    type __wrap_##name parameters

WRAP(void *, malloc, (size_t size))
{
    return strikes(FAULT_ALLOCATE, ENOMEM) ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return strikes(FAULT_ALLOCATE, ENOMEM) ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, realloc, (void *old, size_t size))
{
    if (strikes(FAULT_ALLOCATE, ENOMEM))
        return NULL;
    return old ? __real_realloc(old, size) : counted(__real_realloc(old, size));
}

/* libcheck uses this, and may be linked statically. */
WRAP(char *, strdup, (const char *text))
{
    return counted(__real_strdup(text));
}

WRAP(void, free, (void *block))
{
    live_blocks -= block != NULL;
    __real_free(block);
}

/* The one library call whose result ifcports frees. */
WRAP(utf8proc_ssize_t, utf8proc_map,
     (const utf8proc_uint8_t *text, utf8proc_ssize_t length, utf8proc_uint8_t **result,
      utf8proc_option_t options))
{
    if (strikes(FAULT_ALLOCATE, ENOMEM))
        return UTF8PROC_ERROR_NOMEM;
    length = __real_utf8proc_map(text, length, result, options);
    (void)counted(*result);
    return length;
}

WRAP(int, getentropy, (void *bytes, size_t length))
{
    for (size_t at = 0; at + sizeof entropy <= length; at += sizeof entropy) {
        entropy++;
        memcpy((char *)bytes + at, &entropy, sizeof entropy);
    }
    return 0;
}

WRAP(time_t, time, (time_t * now))
{
    if (now)
        *now = 0;
    return 0;
}

WRAP(ssize_t, write, (int descriptor, const void *bytes, size_t length))
{
    if (strikes(FAULT_WRITE, ENOSPC))
        return -1;
    return __real_write(descriptor, bytes, length < longest_write ? length : longest_write);
}

WRAP(int, fsync, (int descriptor))
{
    return strikes(FAULT_SYNC, EIO) ? -1 : __real_fsync(descriptor);
}

WRAP(int, rename, (const char *from, const char *to))
{
    return strikes(FAULT_RENAME, EIO) ? -1 : __real_rename(from, to);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

int main(void)
{
    static Suite *(*const makers[])(void) = {memory_suite, disk_suite};

    /* A shared library's own calls are not wrapped. */
    json_set_alloc_funcs(malloc, free);
    return fixture_run(makers, COUNT_OF(makers));
}
