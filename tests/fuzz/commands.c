/*
 * Any text is parsed as a fix script and as waivers, and each line is completed and run on the
 * demo. A line that fails changes nothing, and undoing all the others gives the demo back.
 */
#include "target.h"

#include "base/builtin.h"
#include "base/text.h"
#include "command/complete.h"
#include "command/parse.h"
#include "command/replay/script.h"
#include "command/run.h"
#include "step/write.h"

#include <string.h>

/* Random input must not choose a file to read or write. */
static bool touches_files(const char *line, struct arena *arena)
{
    struct command_call call = {0};
    struct error error;

    if (!command_parse(line, arena, &call, &error) || !call.command)
        return false;
    return call.command->group == COMMAND_FILE || strstr(call.command->usage, "PATH") ||
           strstr(call.command->usage, "FOLDER");
}

static void complete(struct session *session, const char *line, struct arena *arena)
{
    if (strchr(line, '/')) /* nor a folder to list, other than the one that it runs in */
        return;
    const struct command_completion completion = command_complete(session, line, arena);
    REQUIRE(completion.start <= strlen(line));
    (void)command_completed_word(&completion, arena);
}

static const char *model_text(const struct session *session, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    step_write_text(session->document->models[0].file, &text);
    return buffer_text(&text);
}

static bool run(struct session *session, const char *line)
{
    struct arena arena = {0};
    struct command_result result;
    struct error error = {0};
    const char *before = model_text(session, &arena);
    const bool is_done = command_run(session, line, &arena, &result, &error);

    REQUIRE(text_is_valid(buffer_text(&result.report.text), result.report.text.length));
    if (!is_done) {
        REQUIRE(error.message[0] != '\0' && result.report.text.length == 0);
        REQUIRE(strcmp(model_text(session, &arena), before) == 0);
    }
    arena_free(&arena);
    return is_done;
}

static void parse_as_files(const char *text, const string_array *lines, struct arena *arena)
{
    const struct check_waiver *waivers = NULL;
    script_lines script = {0};
    struct error error;

    (void)script_check_heading(text, &error);
    if (script_parse(lines, arena, &script, &error))
        for (size_t i = 0; i < script.count; i++)
            REQUIRE(script.items[i].parsed.command->traits & COMMAND_EDITS);
    if (check_waivers_parse(text, arena, &waivers, &error))
        REQUIRE(check_waivers_parse(check_waivers_text(waivers, arena), arena, &waivers, &error));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The length chooses the form of the output, so that an input stays a plain script. */
    const struct session_options options = {
        .document.load.threads = 1, .as_json = size % 2 == 1, .is_ascii = size % 3 == 1};
    const char *demo = builtin_text("demo.ifc");
    struct arena arena = {0};
    struct session session;
    struct error error;
    const char *text = arena_copy(&arena, (const char *)data, size);
    const string_array lines = text_lines(&arena, text);
    struct document *document = document_from_text("demo.ifc", demo, &options.document, &error);

    REQUIRE(document != NULL);
    session_init(&session, &options, document);
    parse_as_files(text, &lines, &arena);
    for (size_t i = 0; i < lines.count; i++) {
        complete(&session, lines.items[i], &arena);
        if (!touches_files(lines.items[i], &arena))
            (void)run(&session, lines.items[i]);
    }
    REQUIRE(document_issues(document) != NULL);
    while (run(&session, "undo"))
        continue;
    REQUIRE(strcmp(model_text(&session, &arena), demo) == 0);
    session_end(&session);
    arena_free(&arena);
    return 0;
}
