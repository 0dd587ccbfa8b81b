/*
 * Any text is imported into the demo as a table. One that is refused changes nothing. One that is
 * taken leaves a model that opens, and one undo gives the demo back.
 */
#include "target.h"

#include "base/builtin.h"
#include "base/text.h"
#include "command/run.h"
#include "step/write.h"

#include <string.h>
#include <unistd.h>

static const struct session_options options = {.document.load.threads = 1};

static const char *model_text(const struct session *session, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    step_write_text(session->document->models[0].file, &text);
    return buffer_text(&text);
}

static bool run(struct session *session, const char *line, struct arena *arena)
{
    struct command_result result;
    struct error error = {0};
    const bool is_done = command_run(session, line, arena, &result, &error);

    REQUIRE(text_is_valid(buffer_text(&result.report.text), result.report.text.length));
    REQUIRE(is_done || error.message[0] != '\0');
    return is_done;
}

static void open_model(struct session *session, const char *text)
{
    struct error error;
    struct document *document = document_from_text("demo.ifc", text, &options.document, &error);

    REQUIRE(document != NULL);
    session_init(session, &options, document);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *demo = builtin_text("demo.ifc");
    char path[] = "table-XXXXXX";
    const int descriptor = mkstemp(path);
    struct arena arena = {0};
    struct session session;

    REQUIRE(descriptor >= 0 && write(descriptor, data, size) == (ssize_t)size);
    REQUIRE(close(descriptor) == 0);
    open_model(&session, demo);
    const bool is_taken = run(&session, arena_format(&arena, "import csv %s", path), &arena);
    REQUIRE(unlink(path) == 0);
    if (is_taken && strcmp(model_text(&session, &arena), demo) != 0) {
        struct session saved;

        open_model(&saved, model_text(&session, &arena));
        REQUIRE(document_issues(saved.document)->issues.count ==
                document_issues(session.document)->issues.count);
        session_end(&saved);
        REQUIRE(run(&session, "undo", &arena));
    }
    REQUIRE(strcmp(model_text(&session, &arena), demo) == 0);
    session_end(&session);
    arena_free(&arena);
    return 0;
}
