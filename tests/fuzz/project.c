/*
 * Any text is parsed as a project. One that parses is written out, parses again to the same, and is
 * then tried on the demo, which it must leave as it was. No file that it names is touched.
 */
#include "target.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/text.h"
#include "session/document.h"
#include "step/write.h"

#include <string.h>

/* The project without its `model` and `with` lines. */
static struct project without_files(const struct project *project, struct arena *arena)
{
    struct project rest = {.path = project->path};

    for (size_t i = 0; i < project->lines.count; i++) {
        const struct project_line *line = project->lines.items[i];

        if (line->verb != PROJECT_MODEL && line->verb != PROJECT_WITH)
            ARRAY_PUSH(arena, &rest.lines, line);
    }
    return rest;
}

static void write_and_parse(const struct project *project, struct arena *arena)
{
    struct buffer text = {.arena = arena};
    struct project again;
    struct error error;

    REQUIRE(project_write(project, project->path, &text, &error));
    REQUIRE(project_parse(&again, project->path, buffer_text(&text), arena, &error));
    REQUIRE(again.lines.count == project->lines.count);
    for (size_t i = 0; i < again.lines.count; i++)
        REQUIRE(again.lines.items[i]->verb == project->lines.items[i]->verb);
}

static void try_on_demo(const struct project *project, struct arena *arena)
{
    const struct document_options options = {.project = *project, .load.threads = 1};
    const char *demo = builtin_text("demo.ifc");
    struct error error = {0};
    struct document *document = document_from_text("demo.ifc", demo, &options, &error);
    struct buffer text = {.arena = arena};

    if (!document) {
        REQUIRE(ascii_starts_with(error.message, "input.ifcports:") &&
                ascii_is_digit(error.message[strlen("input.ifcports:")]));
        return;
    }
    const struct check_result *result = document_issues(document);
    REQUIRE(result != NULL);
    for (size_t i = 0; i < result->issues.count; i++) {
        const char *message = check_message(&document->net, &result->issues.items[i], arena);

        REQUIRE(text_is_valid(message, strlen(message)));
    }
    step_write_text(document->models[0].file, &text);
    REQUIRE(strcmp(buffer_text(&text), demo) == 0);
    document_close(document);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct project project;
    struct error error = {0};

    if (project_parse(&project, "input.ifcports", arena_copy(&arena, (const char *)data, size),
                      &arena, &error)) {
        project = without_files(&project, &arena);
        write_and_parse(&project, &arena);
        try_on_demo(&project, &arena);
    } else {
        REQUIRE(error.message[0] != '\0');
    }
    arena_free(&arena);
    return 0;
}
