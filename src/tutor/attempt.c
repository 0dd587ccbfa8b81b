#include "tutor/attempt.h"

#include "base/ascii.h"
#include "base/text.h"
#include "check/issue.h"
#include "command/command.h"
#include "command/run.h"
#include "net/label.h"
#include "step/write.h"

#include <fcntl.h>
#include <unistd.h>

struct document *attempt_open(const char *name, const char *text, struct error *error)
{
    static const struct document_options options = {.author = "Learner"};

    return document_from_text(name, text, &options, error);
}

struct document *attempt_copy(const struct document *document, struct error *error)
{
    struct arena arena = {0};
    struct buffer text = {.arena = &arena};
    struct document *copy = NULL;

    step_write_text(document->models[0].file, &text);
    if (arena.failed)
        (void)FAIL_MEMORY(error);
    else
        copy = attempt_open(document->name, buffer_text(&text), error);
    arena_free(&arena);
    return copy;
}

const char *attempt_run(struct attempt *attempt, const char *line, struct arena *arena,
                        struct error *error)
{
    /* A session of its own has no filter, asks no question, and leaves the learner's place. */
    struct session session = {.options.as_json = true,
                              .document = attempt->document,
                              .place.selection = attempt->selection};
    struct command_result result;
    const bool has_run = command_run(&session, line, arena, &result, error);

    attempt->selection = session.place.selection;
    arena_free(&session.arena);
    return has_run ? buffer_text(&result.report.text) : NULL;
}

/* A value of a command's JSON in words. Some keys hold the number of a record. */
static const char *words_for(const struct net *net, const json_t *object, const char *key,
                             struct arena *arena)
{
    static const char *const record_keys[] = {"id", "element", "partner", "via"};
    const json_t *value = json_object_get(object, key);
    const json_int_t number = json_integer_value(value);

    if (ascii_find(key, record_keys, COUNT_OF(record_keys)) >= 0)
        return text_or(net_label(net_node_of(net, (step_id)number), arena), "nothing");
    if (json_is_integer(value))
        return arena_format(arena, "%" JSON_INTEGER_FORMAT, number);
    return json_is_string(value) ? arena_string(arena, json_string_value(value)) : "not set";
}

/* `text`, with each {key} replaced by that value of `json`. */
static const char *fill_in(const struct net *net, const char *text, const char *json,
                           struct arena *arena)
{
    json_t *object = json_loads(json, 0, NULL);
    struct buffer filled = {.arena = arena};

    for (const char *brace = strchr(text, '{'); brace; brace = strchr(text, '{')) {
        const size_t length = strcspn(brace + 1, "}");

        buffer_add(&filled, text, (size_t)(brace - text));
        buffer_add_text(&filled,
                        words_for(net, object, arena_copy(arena, brace + 1, length), arena));
        text = brace + 1 + length;
        text += *text == '}';
    }
    buffer_add_text(&filled, text);
    json_decref(object);
    return buffer_text(&filled);
}

/* The file may be an archive, so it is searched as bytes. */
static bool file_holds(const char *path, const char *piece, struct arena *arena)
{
    const size_t length = strlen(piece);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct buffer content = {.arena = arena};
    struct error ignored;

    if (descriptor < 0)
        return false;
    (void)file_read_to_end(descriptor, &content, &ignored);
    (void)close(descriptor);
    for (size_t i = 0; i + length <= content.length; i++) {
        if (memcmp(content.bytes + i, piece, length) == 0)
            return true;
    }
    return false;
}

/* NULL where the goal is met. */
static const char *shortfall(struct attempt *attempt, const struct course_goal *goal,
                             struct arena *arena)
{
    struct error error;

    if (goal->file && attempt->is_trial)
        return NULL;
    if (!goal->piece)
        return goal->file && file_exists(goal->file) ? NULL : goal->why;
    if (goal->file)
        return file_holds(goal->file, goal->piece, arena) ? NULL : goal->why;

    const char *json = attempt_run(attempt, goal->check, arena, &error);
    if (!json)
        return strchr(goal->why, '{') ? arena_format(arena, "%s.", error.message) : goal->why;
    return strstr(json, goal->piece) ? NULL
                                     : fill_in(&attempt->document->net, goal->why, json, arena);
}

const struct course_goal *attempt_unmet_goal(struct attempt *attempt,
                                             const struct course_step *step, struct arena *arena,
                                             const char **why)
{
    for (size_t i = 0; i < step->goals.count; i++) {
        *why = shortfall(attempt, &step->goals.items[i], arena);
        if (*why)
            return &step->goals.items[i];
    }
    return NULL;
}

static bool has_issue(const struct check_result *result, const struct check_issue *issue)
{
    for (size_t i = 0; i < result->issues.count; i++) {
        const struct check_issue *other = &result->issues.items[i];

        if (other->rule == issue->rule && other->subjects[0] == issue->subjects[0])
            return true;
    }
    return false;
}

const char *attempt_new_fault(const struct attempt *attempt, const struct course_step *step,
                              struct document *start, struct arena *arena)
{
    const struct check_result *now = document_issues(attempt->document);
    const struct check_result *before = document_issues(start);

    if (!now || !before)
        return "there is too little memory to check the model.";
    if (now->waived > 0)
        return "a waiver only hides an issue, and the fault is still in the model.";
    for (size_t i = 0; i < now->issues.count; i++) {
        const struct check_issue *issue = &now->issues.items[i];

        if (issue->rule->severity != CHECK_NOTE && !has_issue(before, issue) &&
            ascii_find(issue->rule->code, step->allowed.items, step->allowed.count) < 0)
            return arena_format(arena, "there is a new %s. %s.", issue->rule->code,
                                check_problem(&attempt->document->net, issue, arena));
    }
    return NULL;
}

bool attempt_answer(struct attempt *attempt, const struct course_step *step, struct arena *arena)
{
    /* An answer that works meets its goal at once, so more turns than goals would go in circles. */
    for (size_t turn = 0; turn <= step->goals.count; turn++) {
        const char *why = NULL;
        const struct course_goal *goal = attempt_unmet_goal(attempt, step, arena, &why);
        struct error ignored;

        if (!goal)
            return true;
        if (!goal->answer || !attempt_run(attempt, goal->answer, arena, &ignored))
            return false;
    }
    return false;
}
