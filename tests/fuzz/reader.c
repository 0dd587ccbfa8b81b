/* Any bytes are refused with a cause, or else open, are reported on, and are written back alike. */
#include "target.h"

#include "base/text.h"
#include "command/command.h"
#include "command/run.h"
#include "step/write.h"

#include <string.h>

static void write_back(const char *bytes, size_t size, struct arena *arena)
{
    const struct step_load_options options = {.vocabulary = &ifc_vocabulary, .threads = 1};
    struct buffer written = {.arena = arena};
    struct error error = {0};
    struct step_file *file = step_open_memory(bytes, size, &options, &error);

    if (!file) {
        REQUIRE(error.message[0] != '\0');
        return;
    }
    step_write_text(file, &written);
    if (!file->source.archive.bytes)
        REQUIRE(written.length == size && memcmp(buffer_text(&written), bytes, size) == 0);
    step_close(file);
}

/* Between them these run every rule, word every issue, and try every repair. */
static void report(struct document *document)
{
    static const char *const lines[] = {
        "info",           "list issues", "list ports",       "list connections",
        "view schematic", "view plan",   "export json -",    "fix --dry-run",
        "show 20",        "raw 20",      "orient --dry-run", "autoconnect --dry-run",
    };
    const struct session_options options = {0};
    struct session session;

    session_init(&session, &options, document);
    REQUIRE(document_issues(document) != NULL);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        struct arena arena = {0};
        struct command_result result;
        struct error error;

        if (command_run(&session, lines[i], &arena, &result, &error))
            REQUIRE(text_is_valid(buffer_text(&result.report.text), result.report.text.length));
        arena_free(&arena);
    }
    REQUIRE(!editor_is_modified(&document->editor));
    session_end(&session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct document_options options = {.load.threads = 1};
    const char *bytes = (const char *)data;
    struct arena arena = {0};
    struct error error;

    write_back(bytes, size, &arena);
    struct document *document =
        document_from_text("input.ifc", arena_copy(&arena, bytes, size), &options, &error);
    if (document)
        report(document);
    arena_free(&arena);
    return 0;
}
