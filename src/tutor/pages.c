#include "tutor/pages.h"

#include "base/builtin.h"
#include "base/fence.h"
#include "base/map.h"
#include "base/text.h"
#include "net/id.h"
#include "report/raw.h"

struct review {
    const struct document *now;
    const struct document *start;
    struct report report;
    struct map seen; /* the records that are written already */
};

static const struct step_file *file_with(const struct document *document, step_id id)
{
    return document->models[step_place_of(id)].file;
}

/* NULL where there is no such record. */
static const char *line_of(const struct document *document, step_id id, struct arena *arena)
{
    const struct step_file *file = file_with(document, id);

    return step_line(file, id, step_version_of(file, id), arena);
}

/* STEP text has no spaces to break at, so a long record is broken after a comma. */
static void write_step_text(struct report *report, const char *text)
{
    const char *indent = "";

    while (*text) {
        size_t length = text_fitting(text, report->width - strlen(indent));
        size_t cut = length;

        while (text[length] && cut > 0 && text[cut - 1] != ',')
            cut--;
        length = cut > 0 ? cut : length;
        report_line(report, "%s%.*s", indent, (int)length, text);
        text += length;
        indent = "    ";
    }
}

/* What an attribute was when the step began, if it has changed since; else NULL. */
static const char *earlier_value(const struct review *review, step_id id, size_t position)
{
    struct arena *arena = review->report.arena;
    struct step_record before;
    struct step_record after;

    if (!step_read(file_with(review->start, id), id, arena, &before) ||
        !step_read(file_with(review->now, id), id, arena, &after) || position >= before.count ||
        position >= after.count)
        return NULL;
    const char *was =
        arena_copy(arena, before.values[position].text, before.values[position].length);
    const char *is = arena_copy(arena, after.values[position].text, after.values[position].length);
    return strcmp(was, is) != 0 ? was : NULL;
}

/* `pointed_out` names the attributes to mark besides the changed ones, with spaces between. */
static void write_record(struct review *review, step_id id, const char *pointed_out)
{
    struct report *report = &review->report;
    struct arena *arena = report->arena;
    struct report raw = {.text = {.arena = arena}, .arena = arena};
    const char *names = arena_format(arena, " %s ", pointed_out);

    if (!map_add(arena, &review->seen, id))
        return;
    report_raw(&raw, &review->now->net, id);
    report_line(report, "%s", "");

    /* In a building a line names the file. The record's text follows, then each "  NAME  VALUE". */
    const string_array lines = text_lines(arena, buffer_text(&raw.text));
    const size_t first = review->now->file_count > 1;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i] + strspn(lines.items[i], " ");
        const char *name = arena_format(arena, " %.*s ", (int)strcspn(line, " "), line);
        const char *was = i > first ? earlier_value(review, id, i - first - 1) : NULL;

        if (i <= first)
            write_step_text(report, line);
        else if (was)
            report_line(report, "> %s  (was %s)", line, was);
        else
            report_line(report, "%s %s", strstr(names, name) ? ">" : " ", line);
    }
}

/* Who made the records is the same in every lesson, and would bury what they say. */
static bool is_about_authors(ifc_class class)
{
    return class == IFC_OwnerHistory || class == IFC_Person || class == IFC_Organization ||
           class == IFC_PersonAndOrganization || class == IFC_Application;
}

/* The records that the step has made or changed, in the order of the edits. */
static step_id_array changed_records(const struct review *review, struct arena *arena)
{
    const edit_changes *log = &review->now->editor.changes;
    step_id_array ids = {0};

    for (size_t i = 0; i < log->count; i++) {
        const step_id id = log->items[i].id;
        ifc_class class = IFC_UNKNOWN;

        if (step_find(file_with(review->now, id), id, &class) && !is_about_authors(class) &&
            strcmp(text_or(line_of(review->now, id, arena), ""),
                   text_or(line_of(review->start, id, arena), "")) != 0)
            ARRAY_PUSH(arena, &ids, id);
    }
    return ids;
}

/* The record that "#12" names, or the first changed one of the class that "IfcRelNests" names. */
static step_id find_shown(const struct review *review, const char *word,
                          const step_id_array *changed)
{
    step_id_array ids = {0};

    if (net_parse_id(&review->now->net, word, review->report.arena, &ids))
        return ids.count > 0 && step_find(file_with(review->now, ids.items[0]), ids.items[0], NULL)
                   ? ids.items[0]
                   : 0;
    for (size_t i = 0; i < changed->count; i++) {
        ifc_class class = IFC_UNKNOWN;

        if (step_find(file_with(review->now, changed->items[i]), changed->items[i], &class) &&
            class == ifc_class_named(word))
            return changed->items[i];
    }
    return 0;
}

const char *pages_review(const struct lesson *lesson, size_t width, struct arena *arena)
{
    enum { MOST_RECORDS = 12, LEAST_WIDTH = 20 };
    const struct course_step *step = lesson_step_of(lesson);
    struct review review = {.now = lesson->session->document,
                            .start = lesson->start,
                            .report = {.text = {.arena = arena},
                                       .arena = arena,
                                       .width = width > LEAST_WIDTH ? width : LEAST_WIDTH}};
    const step_id_array changed = changed_records(&review, arena);

    report_paragraph(&review.report, 0, step->after);
    for (size_t i = 0; i < step->shown.count; i++) {
        const char *shown = step->shown.items[i];
        const size_t length = strcspn(shown, " ");
        const step_id id = find_shown(&review, arena_copy(arena, shown, length), &changed);

        if (id)
            write_record(&review, id, shown + length);
    }
    for (size_t i = 0; i < changed.count; i++) {
        if (review.seen.count == MOST_RECORDS) {
            report_line(&review.report, "%s", "");
            report_line(&review.report, "More records changed than are shown here.");
            break;
        }
        write_record(&review, changed.items[i], "");
    }
    return buffer_text(&review.report.text);
}

string_array pages_lessons(const struct lesson *lesson, struct arena *arena)
{
    string_array titles = {0};
    struct course_lesson course;
    struct error ignored;

    if (lesson->number == 0)
        ARRAY_PUSH(arena, &titles,
                   arena_format(arena, "%s, from its first step", lesson->course.title));
    for (size_t number = 1; lesson->number > 0 && number <= course_length() &&
                            course_read(&course, number, arena, &ignored);
         number++)
        ARRAY_PUSH(arena, &titles,
                   arena_format(arena, "%s%s", course.title,
                                bookmark_is_finished(&lesson->bookmark, number) ? "  (done)" : ""));
    return titles;
}

const char *pages_name(const struct lesson *lesson, struct arena *arena)
{
    return lesson->number > 0 ? arena_format(arena, "Lesson %zu", lesson->number) : "Lesson";
}

const char *pages_ending(const struct lesson *lesson, struct arena *arena)
{
    struct buffer left = {.arena = arena};

    if (lesson->number == 0)
        return arena_format(arena, "You have finished the lesson: %s\n%s%s", lesson->course.title,
                            lesson->course.writes_files ? "\nYour files are in " : "",
                            lesson->course.writes_files ? fence_folder() : "");
    for (size_t number = 1; number <= course_length(); number++) {
        if (!bookmark_is_finished(&lesson->bookmark, number))
            buffer_add_item(&left, ", ", arena_format(arena, "%zu", number));
    }
    if (left.length == 0)
        return arena_format(arena, "You have finished all %zu lessons.\n%s", course_length(),
                            builtin_text("tutor-end.txt"));
    return arena_format(arena, "That was the last lesson. Not yet done: %s.\n%s",
                        buffer_text(&left), builtin_text("tutor-end.txt"));
}
