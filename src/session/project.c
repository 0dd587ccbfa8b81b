#include "session/project.h"

#include "base/ascii.h"
#include "base/file.h"
#include "base/heading.h"
#include "base/path.h"
#include "base/text.h"
#include "base/typed.h"
#include "base/words.h"
#include "query/issue_terms.h"
#include "query/parse.h"

#include <errno.h>

enum { FORMAT_VERSION = 1, MOST_LINES = 2000, LONGEST_LINE = 16384, LONGEST_CODE = 40 };

static const char sort[] = "project";
static const char *const verbs[PROJECT_COMMENT] = {"model", "with", "treat", "read", "rule"};

/* One line that is being parsed. */
struct parser {
    const struct project *project; /* the lines before it */
    string_array words;            /* those after its verb */
    const char *plain;             /* its words and no comment, for messages */
    struct project_line *line;
    struct arena *arena;
    struct error *error;
};

bool project_is_named(const char *path)
{
    return ascii_ends_with(path, ".ifcports");
}

bool project_is_at(const struct project *project, const char *path)
{
    return project->path && path_is_same(path, project->path);
}

static bool parse_path(const struct parser *parser)
{
    char path[PATH_MAX];

    if (parser->words.count != 1 || !*parser->words.items[0])
        return FAIL(parser->error, "usage: %s PATH (put a name with spaces in quotes)",
                    verbs[parser->line->verb]);
    if (!path_beside(path, parser->line->number > 0 ? parser->project->path : "",
                     parser->words.items[0]))
        return FAIL(parser->error, "%s", strerror(errno));

    /* "-" is a file's name here, and not standard input. */
    parser->line->path = strcmp(path, "-") == 0 ? "./-" : arena_string(parser->arena, path);
    return true;
}

/* The words from `first` up to `end`. Issues follow from these lines, so cannot decide them. */
static bool parse_filter(const struct parser *parser, size_t first, size_t end,
                         enum query_table table, query_terms *terms)
{
    const string_array words = {parser->words.items + first, end - first, 0};

    if (!query_terms_parse(&words, table, parser->arena, terms, parser->error))
        return false;
    for (size_t i = 0; i < terms->count; i++) {
        if (query_is_about_issues(&terms->items[i]))
            return FAIL(parser->error, "%s: the filter of '%s' may not ask about issues",
                        terms->items[i].text, verbs[parser->line->verb]);
    }
    return true;
}

static bool parse_treat(const struct parser *parser)
{
    enum { FUNCTIONS = MEASURE_FUNCTION_COUNT - 1 }; /* the first has no name */
    const size_t count = parser->words.count;
    const char *names[MEASURE_ROLE_COUNT + FUNCTIONS];

    if (count < 3 || !ascii_equal(parser->words.items[count - 2], "as"))
        return FAIL(parser->error, "usage: treat FILTER as WHAT");
    memcpy(names, measure_role_names, sizeof measure_role_names);
    memcpy(names + MEASURE_ROLE_COUNT, measure_function_names + 1, FUNCTIONS * sizeof *names);
    const int place = words_find_keyword(parser->words.items[count - 1], names, COUNT_OF(names),
                                         parser->arena, parser->error);
    if (place < 0)
        return false;

    struct measure_treatment *treatment = &parser->line->treatment;
    *treatment = (struct measure_treatment){MEASURE_CONTROL, .line = parser->plain};
    if (place < MEASURE_ROLE_COUNT)
        treatment->role = (enum measure_role)place;
    else
        treatment->function = (enum measure_function)(place - MEASURE_ROLE_COUNT + 1);
    return parse_filter(parser, 0, count - 2, QUERY_ELEMENTS, &parser->line->terms);
}

static bool parse_read(const struct parser *parser)
{
    static const char key[] = "unit=";
    const char *const *words = parser->words.items;
    const bool has_unit = parser->words.count == 4 && ascii_starts_with(words[3], key);
    struct ifc_scale scale = {0};

    if (parser->words.count != 3U + has_unit || !ascii_equal(words[1], "from") || !*words[2])
        return FAIL(parser->error, "usage: read COLUMN from PROPERTY [unit=UNIT] (put a name with "
                                   "spaces in quotes)");
    const int place = words_find_keyword(words[0], measure_readable_names, MEASURE_READABLE_COUNT,
                                         parser->arena, parser->error);
    if (place < 0)
        return false;

    const enum measure_readable column = (enum measure_readable)place;
    const enum ifc_dimension dimension = measure_readable_dimension(column);
    if (has_unit && !(ifc_parse_unit(words[3] + strlen(key), &scale) &&
                      ifc_scale_measures(&scale, dimension) && scale.factor > 0))
        return FAIL(parser->error, "%s is no unit of %s, such as %s", words[3],
                    ifc_dimension_noun(dimension), ifc_dimension_symbol(dimension));
    parser->line->reading = (struct measure_reading){
        column, words[2], text_fold(parser->arena, words[2]), scale.factor, parser->plain};
    return true;
}

static const struct project_line *rule_with_code(const struct project *project, const char *code)
{
    for (size_t i = 0; i < project->lines.count; i++) {
        const struct project_line *line = project->lines.items[i];

        if (line->verb == PROJECT_RULE && strcmp(line->rule.rule.code, code) == 0)
            return line;
    }
    return NULL;
}

/* A code stands bare in filters, waivers and pages, so it has only harmless characters. */
static bool check_code(const struct parser *parser, const char *code)
{
    const struct project_line *other = rule_with_code(parser->project, code);

    if (!ascii_is_letter(*code) || strlen(code) > LONGEST_CODE ||
        code[strspn(code, "abcdefghijklmnopqrstuvwxyz0123456789-_.")])
        return FAIL(parser->error,
                    "'%s' is no code; give a word such as too-fast, of up to %d ASCII letters, "
                    "digits and hyphens",
                    code, LONGEST_CODE);
    if (check_rule_named(NULL, code, parser->error))
        return FAIL(parser->error, "%s is a built-in issue code; give your rule another", code);
    return !other || FAIL(parser->error, "the code %s is taken, by: %s", code, other->text);
}

static bool parse_rule(const struct parser *parser)
{
    enum { CODE, SEVERITY, TEXT, TABLE };
    const char *const *words = parser->words.items;
    const size_t count = parser->words.count;
    struct query_user_rule *rule = &parser->line->rule;

    if (count <= TABLE || !*words[TEXT])
        return FAIL(parser->error, "usage: rule CODE SEVERITY \"TEXT\" [TABLE] FILTER");
    const char *code = ascii_lowered(parser->arena, words[CODE]);
    if (!check_code(parser, code))
        return false;
    const int severity = words_find_keyword(words[SEVERITY], check_severity_names,
                                            CHECK_SEVERITY_COUNT, parser->arena, parser->error);
    if (severity < 0)
        return false;

    /* In `ports > 2`, that word is a column. */
    const bool is_column = count > TABLE + 1 && strspn(words[TABLE + 1], "<=>!") > 0;
    const int table =
        is_column ? -1 : ascii_find(words[TABLE], query_table_names, QUERY_TABLE_COUNT);
    if (table == QUERY_ISSUES)
        return FAIL(parser->error, "a rule may not ask about issues");
    *rule =
        (struct query_user_rule){.rule = {.code = code,
                                          .severity = (enum check_severity)severity,
                                          .meaning = text_printable(parser->arena, words[TEXT])},
                                 .table = table < 0 ? QUERY_ELEMENTS : (enum query_table)table};
    query_user_rule_finish(rule, parser->plain, parser->arena);
    return parse_filter(parser, table < 0 ? TABLE : TABLE + 1, count, rule->table, &rule->terms);
}

static const char *joined(const string_array *words, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < words->count; i++)
        buffer_add_item(&text, " ", words_quote(arena, words->items[i]));
    return buffer_text(&text);
}

static bool add_line(struct project *project, const string_array *words, const char *text,
                     size_t number, struct arena *arena, struct error *error)
{
    static bool (*const parsers[PROJECT_COMMENT])(const struct parser *parser) = {
        parse_path, parse_path, parse_treat, parse_read, parse_rule};
    struct project_line *line = ARENA_NEW(arena, struct project_line, 1);
    struct parser parser = {project, {0}, joined(words, arena), line, arena, error};

    if (!line || arena->failed)
        return FAIL_MEMORY(error);
    if (project->lines.count == MOST_LINES || strlen(text) > LONGEST_LINE)
        return FAIL(error, "a project has at most %d lines, of at most %d bytes each", MOST_LINES,
                    LONGEST_LINE);
    *line = (struct project_line){PROJECT_COMMENT, .text = text, .number = number};
    if (words->count > 0) {
        const int verb = words_find_keyword(words->items[0], verbs, COUNT_OF(verbs), arena, error);

        if (verb < 0)
            return false;
        line->verb = (enum project_verb)verb;
        parser.words = (string_array){words->items + 1, words->count - 1, 0};
        if (!parsers[verb](&parser))
            return false;
    }
    ARRAY_PUSH(arena, &project->lines, line);
    return !arena->failed || FAIL_MEMORY(error);
}

bool project_add(struct project *project, const string_array *words, struct arena *arena,
                 struct error *error)
{
    struct project longer = {.path = project->path, .stored = project->stored};
    string_array kept = {0};

    for (size_t i = 0; i < project->lines.count; i++)
        ARRAY_PUSH(arena, &longer.lines, project->lines.items[i]);
    for (size_t i = 0; i < words->count; i++)
        ARRAY_PUSH(arena, &kept, arena_string(arena, words->items[i]));
    if (!add_line(&longer, &kept, joined(words, arena), 0, arena, error))
        return false;
    *project = longer;
    return true;
}

/* A path that was typed on Windows has backslashes, which would escape the letter after them. */
static const char *straightened(const char *line, struct arena *arena)
{
    const char *start = line + strspn(line, " \t");
    const bool is_path = ascii_starts_with(start, verbs[PROJECT_MODEL]) ||
                         ascii_starts_with(start, verbs[PROJECT_WITH]);
    struct buffer text = {.arena = arena};

    for (const char *at = typed_straight(line, arena); *at; at++) {
        if (is_path && *at == '\\' && !strchr(" \"'", at[1]) && !strstr(line, "$'"))
            buffer_add_char(&text, '/');
        else
            buffer_add_char(&text, *at);
    }
    return buffer_text(&text);
}

/* A lone '#' starts a comment, in which a quote need not be closed. */
static bool split_line(const char *line, struct arena *arena, string_array *words,
                       struct error *error)
{
    const char *plain = straightened(line, arena);
    const bool is_split = words_split(arena, plain, words, error);
    const int comment = strstr(plain, " # ") || strstr(plain, "\t# ") || ascii_ends_with(plain, "#")
                            ? ascii_find("#", words->items, words->count)
                            : -1;

    if (comment >= 0)
        words->count = (size_t)comment;
    return is_split || comment >= 0;
}

bool project_parse(struct project *project, const char *path, const char *text, struct arena *arena,
                   struct error *error)
{
    *project = (struct project){.path = path};
    if (!typed_decode(&text, arena, error) || !heading_check(text, sort, FORMAT_VERSION, error))
        return false;

    const string_array lines = text_lines(arena, text);
    const char *heading = heading_text(arena, sort, FORMAT_VERSION);
    const bool has_heading =
        ascii_starts_with(text, arena_copy(arena, heading, strcspn(heading, "\n")));
    for (size_t i = has_heading; i < lines.count; i++) {
        string_array words;

        if (!split_line(lines.items[i], arena, &words, error) ||
            !add_line(project, &words, lines.items[i], i + 1, arena, error)) {
            error->line = i + 1;
            return false;
        }
    }
    project->stored = project->lines.count;
    return !arena->failed || FAIL_MEMORY(error);
}

static bool names_file(const struct project_line *line)
{
    return line->verb == PROJECT_MODEL || line->verb == PROJECT_WITH;
}

/* A pipe or a device could keep the run waiting for ever. */
static bool check_files(const struct project *project, struct error *error)
{
    for (size_t i = 0; i < project->lines.count; i++) {
        const struct project_line *line = project->lines.items[i];

        if (names_file(line) && (!file_exists(line->path) || path_is_stream(line->path)))
            return FAIL_AT(error, line->number, "there is no file %s", line->path);
    }
    return true;
}

bool project_read(struct project *project, const char *path, struct arena *arena,
                  struct error *error)
{
    const char *text = NULL;

    if (file_read_text(arena, path, &text, error) &&
        project_parse(project, path, text, arena, error) && check_files(project, error))
        return true;
    error_name_file(error, path);
    return false;
}

bool project_read_again(struct project *project, struct arena *arena, struct error *error)
{
    struct project fresh;

    if (!project->path || strcmp(project->path, "-") == 0 || path_is_stream(project->path))
        return true;
    if (!project_read(&fresh, project->path, arena, error))
        return false;
    for (size_t i = project->stored; i < project->lines.count; i++) {
        const struct project_line *typed = project->lines.items[i];

        /* Of two rules with one code, the file's is the newer. */
        if (typed->verb != PROJECT_RULE || !rule_with_code(&fresh, typed->rule.rule.code))
            ARRAY_PUSH(arena, &fresh.lines, typed);
    }
    if (arena_take_failure(arena))
        return FAIL_MEMORY(error);
    *project = fresh;
    return true;
}

/* `seen` holds the files that are among the paths, under any name. A NULL path is the demo. */
static void add_path(string_array *paths, struct map *seen, const char *path, struct arena *arena)
{
    const struct file_stamp stamp = path ? file_stamp_of_path(path) : (struct file_stamp){0};
    const uint64_t identity[] = {stamp.device, stamp.inode};

    if (!stamp.inode || map_add(arena, seen, map_hash((const char *)identity, sizeof identity)))
        ARRAY_PUSH(arena, paths, path);
}

string_array project_paths(const struct project *project, enum project_verb verb,
                           const string_array *more, struct arena *arena)
{
    string_array paths = {0};
    struct map seen = {0};

    for (size_t i = 0; i < project->lines.count; i++) {
        if (project->lines.items[i]->verb == verb)
            add_path(&paths, &seen, project->lines.items[i]->path, arena);
    }
    for (size_t i = 0; i < more->count; i++)
        add_path(&paths, &seen, more->items[i], arena);
    return paths;
}

bool project_write(const struct project *project, const char *path, struct buffer *text,
                   struct error *error)
{
    const bool stays = project_is_at(project, path);

    buffer_add_text(text, heading_text(text->arena, sort, FORMAT_VERSION));
    for (size_t i = 0; i < project->lines.count; i++) {
        const struct project_line *line = project->lines.items[i];
        char relative[PATH_MAX];

        if (!names_file(line) || (stays && line->number > 0))
            buffer_format(text, "%s\n", line->text);
        else if (path_relative(relative, path, line->path))
            buffer_format(text, "%s %s\n", verbs[line->verb], words_quote(text->arena, relative));
        else
            return FAIL(error, "%s: no path leads from there to %s: %s", path, line->path,
                        strerror(errno));
    }
    return true;
}
