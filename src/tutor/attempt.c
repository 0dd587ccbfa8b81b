#include "tutor/attempt.h"

#include "base/ascii.h"
#include "base/map.h"
#include "base/text.h"
#include "base/zip.h"
#include "check/issue.h"
#include "command/command.h"
#include "command/run.h"
#include "net/id.h"
#include "net/label.h"
#include "step/write.h"

#include <fcntl.h>
#include <unistd.h>

struct document *attempt_open(const string_array *names, const struct buffer *texts,
                              struct error *error)
{
    static const struct document_options options = {.author = "Learner"};

    return document_from_texts(names, texts, &options, error);
}

struct document *attempt_copy(const struct document *document, struct error *error)
{
    struct arena arena = {0};
    ARRAY(struct buffer) texts = {0};
    string_array names = {0};
    struct document *copy = NULL;

    for (size_t i = 0; i < document->file_count; i++) {
        struct buffer text = {.arena = &arena};

        step_write_text(document->models[i].file, &text);
        ARRAY_PUSH(&arena, &texts, text);
        /* The lesson's commands name a file by its stem, which a `save` does not change. */
        ARRAY_PUSH(&arena, &names, arena_format(&arena, "%s.ifc", document->models[i].stem));
    }
    if (arena.failed)
        (void)FAIL_MEMORY(error);
    else
        copy = attempt_open(&names, texts.items, error);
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
    const char *text = json_is_integer(value) ? arena_format(arena, "%" JSON_INTEGER_FORMAT, number)
                                              : json_string_value(value);
    step_id_array ids = {0};

    if (ascii_find(key, record_keys, COUNT_OF(record_keys)) >= 0)
        return text && net_parse_id(net, text, arena, &ids) && ids.count > 0
                   ? text_or(net_label(net_node_of(net, ids.items[0]), arena), "nothing")
                   : "nothing";
    if (json_is_real(value))
        return arena_format(arena, "%g", json_real_value(value));
    return text ? arena_string(arena, text) : "not set";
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

static bool bytes_hold(const struct buffer *content, const char *piece)
{
    const size_t length = strlen(piece);

    for (size_t i = 0; i + length <= content->length; i++) {
        if (memcmp(content->bytes + i, piece, length) == 0)
            return true;
    }
    return false;
}

/* The members of an archive, one after the other. Any other file has none. */
static struct buffer unpacked(const struct buffer *content)
{
    struct buffer members = {.arena = content->arena};
    struct zip_draft draft;
    struct error ignored;
    char portion[BUFSIZ];

    if (content->length == 0 || !zip_draft_open(&draft, content->bytes, content->length, &ignored))
        return members;
    for (zip_int64_t i = 0; i < zip_get_num_entries(draft.archive, 0); i++) {
        zip_file_t *member = zip_fopen_index(draft.archive, (zip_uint64_t)i, 0);

        for (zip_int64_t got = 0; member && (got = zip_fread(member, portion, sizeof portion)) > 0;)
            buffer_add(&members, portion, (size_t)got);
        if (member)
            (void)zip_fclose(member);
    }
    zip_draft_discard(&draft);
    return members;
}

static bool file_holds(const char *path, const char *piece, struct arena *arena)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct buffer content = {.arena = arena};
    struct error ignored;

    if (descriptor < 0)
        return false;
    (void)file_read_to_end(descriptor, &content, &ignored);
    (void)close(descriptor);
    const struct buffer members = unpacked(&content);
    return bytes_hold(members.length > 0 ? &members : &content, piece);
}

/* A piece that ends in a number means the whole number: "ports": 3 is not met by 30 or 3.5. */
static bool json_holds(const char *json, const char *piece)
{
    static const char digits[] = "0123456789.";
    const size_t length = strlen(piece);

    for (const char *at = strstr(json, piece); at; at = strstr(at + 1, piece)) {
        if (!strchr(digits, piece[length - 1]) || strspn(at + length, digits) == 0)
            return true;
    }
    return false;
}

static const char *wrong_selection(struct attempt *attempt, const struct course_goal *goal,
                                   struct arena *arena)
{
    struct attempt right = {.document = attempt->document};
    struct error error;

    if (!attempt_run(&right, arena_format(arena, "goto %s", goal->subject), arena, &error))
        return arena_format(arena, "%s.", error.message);
    if (right.selection == attempt->selection)
        return NULL;
    const char *json = attempt_run(attempt, "goto .", arena, &error);
    return json ? fill_in(&attempt->document->net, goal->why, json, arena)
                : "no answer has been given.";
}

/* NULL where the goal is met. */
static const char *shortfall(const struct attempt *attempt, const struct course_goal *goal,
                             struct arena *arena)
{
    struct attempt looking = *attempt; /* a check may move the selection */
    struct error error;

    if (goal->sort == COURSE_SELECT)
        return wrong_selection(&looking, goal, arena);
    if (goal->sort == COURSE_FILE)
        return attempt->is_trial || (goal->piece ? file_holds(goal->subject, goal->piece, arena)
                                                 : file_exists(goal->subject))
                   ? NULL
                   : goal->why;

    const char *json = attempt_run(&looking, goal->subject, arena, &error);
    if (!json)
        return strchr(goal->why, '{') ? arena_format(arena, "%s.", error.message) : goal->why;
    return json_holds(json, goal->piece) ? NULL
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

static uint64_t key_of(const struct check_issue *issue)
{
    const uint64_t parts[] = {map_hash_text(issue->rule->code), issue->subjects[0]};

    return map_hash((const char *)parts, sizeof parts);
}

const char *attempt_new_fault(const struct attempt *attempt, const struct course_step *step,
                              struct document *start, struct arena *arena)
{
    const struct check_result *now = document_issues(attempt->document);
    const struct check_result *before = document_issues(start);
    struct map known = {0};

    if (!now || !before)
        return "there is too little memory to check the model.";
    if (now->waived > 0)
        return "a waiver only hides an issue, and the fault is still in the model.";
    for (size_t i = 0; i < before->issues.count; i++)
        (void)map_add(arena, &known, key_of(&before->issues.items[i]));
    for (size_t i = 0; i < now->issues.count; i++) {
        const struct check_issue *issue = &now->issues.items[i];

        if (issue->rule->severity != CHECK_NOTE && map_add(arena, &known, key_of(issue)) &&
            ascii_find(issue->rule->code, step->allowed.items, step->allowed.count) < 0)
            return arena_format(arena, "there is a new %s. %s.", issue->rule->code,
                                check_problem(&attempt->document->net, issue, arena));
    }
    return NULL;
}

static bool refuse_goal(struct attempt *attempt, const struct course_goal *goal,
                        struct arena *arena, struct error *error)
{
    const char *lack = goal->answer ? "its answer does not meet this goal"
                                    : "this goal is not met, and has no 'answer'";

    if (goal->sort != COURSE_CHECK)
        return FAIL_AT(error, goal->line, "%s", lack);
    const char *json = attempt_run(attempt, goal->subject, arena, error);
    return FAIL_AT(error, goal->line, "%s; the check %s", lack,
                   json ? arena_format(arena, "gives %.*s", (int)strcspn(json, "\n"), json)
                        : arena_format(arena, "fails: %s", error->message));
}

bool attempt_answer(struct attempt *attempt, const struct course_step *step, struct arena *arena,
                    struct error *error)
{
    /* An answer that works meets its goal at once, so more turns than goals would go in circles. */
    for (size_t turn = 0;; turn++) {
        const char *why = NULL;
        const struct course_goal *goal = attempt_unmet_goal(attempt, step, arena, &why);

        if (!goal)
            return true;
        if (!goal->answer || turn == step->goals.count)
            return refuse_goal(attempt, goal, arena, error);
        if (!attempt_run(attempt, goal->answer, arena, error))
            return FAIL_AT(error, goal->line, "this goal's answer fails: %s", error->message);
    }
}
