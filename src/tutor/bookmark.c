/*
 * Under its heading the file has the number of the lesson to go on with, and then a line such as
 * "finished 1 2 5". Without that line, all the lessons before the number count as finished. Two
 * more lines may follow: "step 2", for the step to go on with, and "own HASH 2" for that of a
 * teacher's lesson. Since the file outlasts a release, a lesson keeps its number for good.
 */
#include "tutor/bookmark.h"

#include "base/atomic_file.h"
#include "base/file.h"
#include "base/heading.h"
#include "base/number.h"
#include "tutor/course.h"

#include <inttypes.h>
#include <string.h>

enum { FORMAT_VERSION = 1, MOST_LESSONS = 63 };

static const char file_name[] = "tutor";
static const char finished_line[] = "\nfinished";
static const char step_line[] = "\nstep ";
static const char own_line[] = "\nown ";

static uint64_t bit_of(uint64_t number)
{
    return number <= MOST_LESSONS ? UINT64_C(1) << number : 0;
}

/* "" where there is no file, and NULL where it is of a later format. */
static const char *stored_text(struct arena *arena)
{
    const char *path = file_state_path(arena, file_name, false);
    const char *text = NULL;
    struct error ignored;

    if (!path || !file_read_text(arena, path, &text, &ignored))
        return "";
    return heading_check(text, file_name, FORMAT_VERSION, &ignored) ? text : NULL;
}

/* The number at `text`, which counts steps from 1, as the number of those that are done. */
static size_t steps_done(const char *text)
{
    uint64_t number = 0;

    return text && number_read_whole(text + strspn(text, " "), &number) && number > 0
               ? (size_t)(number - 1)
               : 0;
}

/* What follows the word that starts a line; or NULL. */
static const char *after(const char *text, const char *start)
{
    const char *found = strstr(text, start);

    return found ? found + strlen(start) : NULL;
}

struct bookmark bookmark_read(void)
{
    struct arena arena = {0};
    struct bookmark bookmark = {.next = 1};
    const char *text = stored_text(&arena);
    const char *line_end = text ? strchr(text, '\n') : NULL;
    uint64_t number = 0;

    if (line_end && number_read_whole(line_end + 1, &number) && number > 0 && bit_of(number)) {
        const char *at = after(line_end, finished_line);
        const char *own = after(line_end, own_line);

        bookmark.next = (size_t)number;
        bookmark.step = steps_done(after(line_end, step_line));
        bookmark.own_step = steps_done(own ? number_read_whole(own, &bookmark.own_hash) : NULL);
        if (!at)
            bookmark.finished = bit_of(number) - bit_of(1);
        while (at && (at = number_read_whole(at + strspn(at, " "), &number)))
            bookmark.finished |= bit_of(number);
    }
    arena_free(&arena);
    return bookmark;
}

void bookmark_write(const struct bookmark *bookmark)
{
    struct arena arena = {0};
    struct buffer text = {.arena = &arena};
    const char *path = stored_text(&arena) ? file_state_path(&arena, file_name, true) : NULL;
    struct error ignored;

    buffer_format(&text, "%s%zu%s", heading_text(&arena, file_name, FORMAT_VERSION), bookmark->next,
                  finished_line);
    for (size_t i = 1; i <= MOST_LESSONS; i++) {
        if (bookmark_is_finished(bookmark, i))
            buffer_format(&text, " %zu", i);
    }
    if (bookmark->step > 0)
        buffer_format(&text, "%s%zu", step_line, bookmark->step + 1);
    if (bookmark->own_step > 0)
        buffer_format(&text, "%s%" PRIu64 " %zu", own_line, bookmark->own_hash,
                      bookmark->own_step + 1);
    buffer_add_char(&text, '\n');
    if (path && !arena.failed)
        (void)atomic_file_put(path, text.bytes, text.length, &ignored);
    arena_free(&arena);
}

void bookmark_finish(struct bookmark *bookmark, size_t number)
{
    bookmark->next = number + 1;
    bookmark->step = 0;
    bookmark->finished |= bit_of(number);
}

bool bookmark_is_finished(const struct bookmark *bookmark, size_t number)
{
    return (bookmark->finished & bit_of(number)) != 0;
}

size_t bookmark_lesson(const struct bookmark *bookmark)
{
    const size_t length = course_length();

    if (bookmark->next <= length)
        return bookmark->next;
    for (size_t number = 1; number <= length; number++) {
        if (!bookmark_is_finished(bookmark, number))
            return number;
    }
    return 1;
}
