#include "tutor/format.h"

#include "base/ascii.h"
#include "base/heading.h"
#include "base/map.h"
#include "base/sheet.h"
#include "base/text.h"
#include "base/typed.h"
#include "check/rule.h"
#include "command/parse.h"

enum { FORMAT_VERSION = 1, LONGEST_LESSON = 64 << 10 };
enum { PANEL_WIDTH = 76, PANEL_LINES = 10 }; /* for text and task, on a screen of 80x24 */

/* Those from MODEL on belong to a step, and those from WHY on to its last goal. */
enum key {
    TITLE,
    STEP,
    MODEL,
    PREPARE,
    TEXT,
    TASK,
    CHECK,
    SELECT,
    WRITTEN,
    ALLOW,
    WRONG,
    AFTER,
    SHOW,
    WHY,
    HINT,
    ANSWER,
    KEY_COUNT
};

static const char *const keys[KEY_COUNT] = {"title", "step",   "model", "prepare", "text",  "task",
                                            "check", "select", "file",  "allow",   "wrong", "after",
                                            "show",  "why",    "hint",  "answer"};

/* A line, with those that go on from it. */
struct field {
    size_t line;
    struct buffer text;
};

typedef ARRAY(struct field) fields;

struct parser {
    struct course_lesson *lesson;
    size_t line;
    const char *key;
    struct arena *arena;
    struct error *error;
};

/* Tabs and hard spaces become spaces, and what could steer a terminal is replaced. */
static const char *plain(const char *line, struct arena *arena)
{
    enum { HARD_SPACE = 0xA0 };
    struct buffer text = {.arena = arena};

    while (*line) {
        const uint32_t character = text_next(&line);

        text_add_character(&text, character == '\t' || character == HARD_SPACE ? ' ' : character);
    }
    return text_printable(arena, buffer_text(&text));
}

static fields fields_of(const char *text, struct arena *arena)
{
    const string_array lines = text_lines(arena, text);
    fields all = {0};

    for (size_t i = 0; i < lines.count; i++) {
        const char *line = plain(lines.items[i], arena);
        const char *words = sheet_trimmed(line, arena);

        if (!*words || *line == '#')
            continue;
        if (*line != ' ' || all.count == 0)
            ARRAY_PUSH(arena, &all, (struct field){i + 1, {.arena = arena}});
        if (all.count > 0)
            buffer_add_item(&all.items[all.count - 1].text, " ", words);
    }
    return all;
}

static bool take_once(const struct parser *parser, const char **place, const char *value)
{
    if (*place)
        return FAIL(parser->error,
                    "this is a second '%s'; to go on with the first, start the line with a space",
                    parser->key);
    *place = value;
    return true;
}

/* A lesson's own files lie beside it, and the learner's in the practice folder. */
static bool check_name(const struct parser *parser, const char *name)
{
    return (*name && !strpbrk(name, "/\\")) ||
           FAIL(parser->error, "'%s' takes the name of a file with no folder, and not '%s'",
                parser->key, name);
}

/* A check runs on the learner's own model after each key, so it may only look. */
static bool check_command(const struct parser *parser, const char *line, bool only_looks)
{
    struct command_call call = {.arena = parser->arena, .error = parser->error};

    if (!command_parse(line, parser->arena, &call, parser->error))
        return false;
    if (!call.command)
        return FAIL(parser->error, "'%s' needs a command", parser->key);
    if (only_looks && call.command->group != COMMAND_LOOK)
        return FAIL(parser->error, "a check may only look at the model, and '%s' does more",
                    call.command->name);
    return ascii_find("-", call.arguments.items, call.arguments.count) < 0 ||
           FAIL(parser->error, "a lesson has no standard input or output; name a file");
}

/* The browser shows a command after a colon, so people write it with one. */
static const char *command_in(const char *value, struct arena *arena)
{
    return typed_straight(value + (*value == ':'), arena);
}

static bool add_command(const struct parser *parser, course_commands *commands, const char *value)
{
    const struct course_command command = {parser->line, command_in(value, parser->arena)};

    ARRAY_PUSH(parser->arena, commands, command);
    return check_command(parser, command.text, false);
}

static bool take_model(const struct parser *parser, struct course_step *step, const char *value)
{
    const char *name = typed_straight(value, parser->arena);
    const size_t length = strlen(name);

    if (length > 1 && *name == '"' && name[length - 1] == '"')
        name = arena_copy(parser->arena, name + 1, length - 2);
    if (ascii_find(name, step->models.items, step->models.count) >= 0)
        return FAIL(parser->error, "this step has the model %s already", name);
    step->model_line = step->models.count == 0 ? parser->line : step->model_line;
    ARRAY_PUSH(parser->arena, &step->models, name);
    return check_name(parser, name);
}

/* Reads "SUBJECT -> PIECE", or a subject alone. A word processor makes one sign of the arrow. */
static bool add_goal(const struct parser *parser, struct course_step *step,
                     enum course_goal_sort sort, const char *value)
{
    struct arena *arena = parser->arena;
    const char *line = command_in(value, arena);
    const char *arrow = strstr(line, " ->") ? " ->" : " \u2192";
    const char *found = sort == COURSE_SELECT ? NULL : strstr(line, arrow);
    const char *piece = found ? found + strlen(arrow) : "";
    const struct course_goal goal = {
        parser->line, sort,
        found ? sheet_trimmed(arena_copy(arena, line, (size_t)(found - line)), arena) : line,
        .piece = text_or(piece + strspn(piece, " "), NULL)};

    ARRAY_PUSH(arena, &step->goals, goal);
    parser->lesson->writes_files |= sort == COURSE_FILE;
    if (sort == COURSE_FILE)
        return check_name(parser, goal.subject);
    if (sort == COURSE_SELECT)
        return check_command(parser, arena_format(arena, "goto %s", line), true);
    return goal.piece ? check_command(parser, goal.subject, true)
                      : FAIL(parser->error, "usage: check COMMAND -> PIECE");
}

static bool take_goal_field(const struct parser *parser, struct course_step *step, enum key key,
                            const char *value)
{
    if (step->goals.count == 0)
        return FAIL(parser->error, "'%s' belongs after a 'check', a 'select' or a 'file'",
                    parser->key);
    struct course_goal *goal = &step->goals.items[step->goals.count - 1];
    if (key != ANSWER)
        return take_once(parser, key == WHY ? &goal->why : &goal->hint, value);
    return take_once(parser, &goal->answer, command_in(value, parser->arena)) &&
           check_command(parser, goal->answer, false);
}

static bool take_step_field(const struct parser *parser, struct course_step *step, enum key key,
                            const char *value)
{
    switch (key) {
    case MODEL:
        return take_model(parser, step, value);
    case PREPARE:
        return add_command(parser, &step->preparations, value);
    case WRONG:
        return add_command(parser, &step->wrong, value);
    case TEXT:
        return take_once(parser, &step->text, value);
    case TASK:
        return take_once(parser, &step->task, value);
    case AFTER:
        return take_once(parser, &step->after, value);
    case CHECK:
        return add_goal(parser, step, COURSE_CHECK, value);
    case SELECT:
        return add_goal(parser, step, COURSE_SELECT, value);
    case WRITTEN:
        return add_goal(parser, step, COURSE_FILE, value);
    case ALLOW:
        ARRAY_PUSH(parser->arena, &step->allowed, value);
        return check_rule_named(NULL, value, parser->error) != NULL;
    case SHOW:
        ARRAY_PUSH(parser->arena, &step->shown, value);
        return true;
    default:
        return take_goal_field(parser, step, key, value);
    }
}

static bool refuse_key(const struct parser *parser, const char *word)
{
    const char *nearest = text_nearest(word, &(string_array){(const char **)keys, KEY_COUNT, 0});

    if (nearest)
        return FAIL(parser->error, "'%s' is no key of a lesson; did you mean '%s'?", word, nearest);
    return FAIL(parser->error,
                "'%s' is no key of a lesson; to go on with the line above, start with a space",
                word);
}

static bool take_field(struct parser *parser, const char *text)
{
    struct course_lesson *lesson = parser->lesson;
    const size_t length = strcspn(text, " :");
    const char *word = arena_copy(parser->arena, text, length);
    const char *rest = text + length + (text[length] == ':');
    const char *value = rest + strspn(rest, " ");
    const int key = ascii_find(word, keys, KEY_COUNT);

    if (key < 0)
        return refuse_key(parser, word);
    parser->key = keys[key];
    if (key == STEP) {
        ARRAY_PUSH(parser->arena, &lesson->steps, (struct course_step){.line = parser->line});
        return !value[strspn(value, "0123456789")] ||
               FAIL(parser->error, "'step' stands alone, and the keys below it are not indented");
    }
    if (!*value)
        return FAIL(parser->error, "'%s' needs a value", parser->key);
    if (key == TITLE)
        return take_once(parser, &lesson->title, value);
    if (lesson->steps.count == 0)
        return FAIL(parser->error, "'%s' belongs to a step; put a line 'step' above it",
                    parser->key);
    return take_step_field(parser, &lesson->steps.items[lesson->steps.count - 1], (enum key)key,
                           value);
}

static void fill_in_goal(struct course_goal *goal, struct arena *arena)
{
    if (goal->sort == COURSE_SELECT) {
        goal->answer = text_or(goal->answer, arena_format(arena, "goto %s", goal->subject));
        goal->why = text_or(goal->why, "it is not {id}.");
    } else if (goal->sort == COURSE_FILE) {
        goal->why = text_or(goal->why, arena_format(arena, "%s is not as asked.", goal->subject));
    } else {
        goal->why = text_or(goal->why, "the model is not as the task asks.");
    }
}

static bool finish_step(struct course_step *step, bool is_first, struct arena *arena,
                        struct error *error)
{
    if (step->models.count == 0 && (is_first || step->preparations.count > 0))
        return FAIL_AT(error, step->line, "%s needs a 'model'",
                       is_first ? "the first step" : "a step with 'prepare'");
    if (!step->task)
        return FAIL_AT(error, step->line, "this step has no 'task'");
    if (step->goals.count == 0)
        return FAIL_AT(error, step->line, "this step has no 'check', 'select' or 'file'");
    step->text = text_or(step->text, "");
    step->after = text_or(step->after, "That is right.");
    for (size_t i = 0; i < step->goals.count; i++)
        fill_in_goal(&step->goals.items[i], arena);

    const size_t lines = text_wrap(arena, step->text, PANEL_WIDTH).count +
                         text_wrap(arena, step->task, PANEL_WIDTH).count;
    return lines <= PANEL_LINES ||
           FAIL_AT(error, step->line,
                   "the text and task of this step fill %zu lines, and a screen has room for %d",
                   lines, PANEL_LINES);
}

static bool parse(struct parser *parser, const char *text)
{
    struct course_lesson *lesson = parser->lesson;
    const fields all = fields_of(text, parser->arena);

    for (size_t i = 0; i < all.count; i++) {
        parser->line = all.items[i].line;
        if (!take_field(parser, buffer_text(&all.items[i].text))) {
            parser->error->line = parser->line;
            return false;
        }
    }
    if (!lesson->title || lesson->steps.count == 0)
        return FAIL_AT(parser->error, 1, "a lesson needs a 'title' and at least one 'step'");
    for (size_t i = 0; i < lesson->steps.count; i++) {
        if (!finish_step(&lesson->steps.items[i], i == 0, parser->arena, parser->error))
            return false;
    }
    return true;
}

bool format_parse_lesson(struct course_lesson *lesson, const char *text, struct arena *arena,
                         struct error *error)
{
    *lesson = (struct course_lesson){.hash = (uint32_t)map_hash_text(text)};
    if (strlen(text) > LONGEST_LESSON)
        return FAIL(error, "a lesson has at most %d KiB", LONGEST_LESSON >> 10);
    const bool is_parsed = typed_decode(&text, arena, error) &&
                           heading_check(text, "lesson", FORMAT_VERSION, error) &&
                           parse(&(struct parser){lesson, .arena = arena, .error = error}, text);

    return arena->failed ? FAIL_MEMORY(error) : is_parsed;
}
