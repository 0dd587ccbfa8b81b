#include "session/session.h"

#include "base/number.h"
#include "base/text.h"
#include "session/companions.h"
#include "session/view.h"

#include <unistd.h>

void session_init(struct session *session, const struct session_options *options,
                  struct document *document)
{
    *session = (struct session){.options = *options, .document = document};
}

void session_end(struct session *session)
{
    journal_end(session->journal, !session->discards_edits);
    document_close(session->document);
    arena_free(&session->arena);
    *session = (struct session){0};
}

void session_replace_document(struct session *session, struct document *document)
{
    document_close(session->document);
    session->document = document;
    session->place.selection = 0;
    session->place.walk = (step_id_array){0};
    session->place.walk_title = NULL;
    session->trail.count = 0;
    session->openings++;
    if (session->journal)
        journal_restart(session->journal);
}

void session_remember(struct session *session)
{
    ARRAY_PUSH(&session->arena, &session->trail, session->place);
}

bool session_go_back(struct session *session)
{
    if (session->trail.count == 0)
        return false;
    session->place = session->trail.items[--session->trail.count];
    return true;
}

bool session_view(struct session *session, const string_array *terms, struct arena *arena,
                  struct query_view *view, struct error *error)
{
    return session_view_for(session, terms, QUERY_ELEMENTS, arena, view, error);
}

/* After a failure each command tries again, but only the first failure for a path is reported. */
static bool start_journal(struct session *session, struct error *error)
{
    const char *path = session->document->files[0].path;
    const bool is_new_path = !session->journal_for || strcmp(session->journal_for, path) != 0;

    if (session->journal && !is_new_path)
        return true;
    if (is_new_path)
        session->journal_for = arena_string(&session->arena, path);
    journal_end(session->journal, false);
    session->journal = journal_start(path, error);
    return session->journal || !is_new_path ||
           FAIL(error, "edits will not survive a crash, for there is no journal: %s",
                error->message);
}

bool session_keep_journal(struct session *session, struct error *error)
{
    const struct document *document = session->document;

    /* A model from a pipe has no next opening to recover into. */
    if (session->host && document->files[0].path && !session->options.is_read_only &&
        !start_journal(session, error))
        return false;
    if (session->journal &&
        !journal_follow(session->journal, &document->editor, document->files[0].stamp, error))
        return FAIL(error, "edits may not survive a crash, so save soon: %s", error->message);
    if (session->recovered && (session->journal || !editor_is_modified(&document->editor))) {
        (void)unlink(session->recovered);
        session->recovered = NULL;
    }
    return true;
}

const char *session_after_command(struct session *session, bool has_changed_records,
                                  struct arena *arena)
{
    struct document *document = session->document;
    struct error error;

    if (!session_keep_journal(session, &error))
        return arena_string(arena, error.message);
    if (!has_changed_records || !document->models[0].file->index.is_signed ||
        document->files[0].has_warned_of_signature)
        return NULL;
    document->files[0].has_warned_of_signature = true;
    return "this model is signed, and saving an edit voids its SIGNATURE";
}

bool session_set_tolerance(struct session *session, const char *length, struct error *error)
{
    const char *kept = arena_string(&session->arena, length);

    if (arena_take_failure(&session->arena))
        return FAIL_MEMORY(error);
    if (!document_set_tolerance(session->document, kept, error))
        return false;
    session->options.document.tolerance = kept;
    return true;
}

bool session_set_author(struct session *session, const char *name, struct error *error)
{
    const char *kept = arena_string(&session->arena, text_printable(&session->arena, name));

    if (arena_take_failure(&session->arena))
        return FAIL_MEMORY(error);
    if (!document_is_author(kept))
        return FAIL(error, "an author needs a name of 1 to 255 bytes");
    session->options.document.author = kept;
    session->document->editor.author = kept;
    session->document->editor.owner_histories = (struct map){0}; /* they name the author before */
    return true;
}

const char *session_greeting(const struct session *session, struct arena *arena)
{
    const char *prompt = session->host ? ":" : "";
    struct buffer greeting = {.arena = arena};
    struct journal_survey survey;
    struct error error;

    /* This was printed as the model was opened, but the browser's screen has covered it. */
    if (session->host)
        buffer_add_text(&greeting,
                        text_or(companions_warning(session->document->companions, arena), ""));
    for (size_t i = 0; session->host && i < session->document->warnings.count; i++)
        buffer_add_item(&greeting, " ", session->document->warnings.items[i]);
    if (!session->document->files[0].path || session->recovered)
        return text_or(buffer_text(&greeting), NULL);
    if (!journal_survey(session->document->files[0].path, arena, &survey, &error))
        return arena_string(arena, error.message);
    if (survey.is_open_elsewhere && session->host)
        buffer_add_item(&greeting, " ", "Warning: this model is already open in another ifcports.");
    if (survey.path)
        buffer_add_item(
            &greeting, " ",
            arena_format(arena,
                         "An earlier session left %s%s%s. Restore with '%srecover', or drop with "
                         "'%srecover --discard'.",
                         number_counted(arena, survey.steps, "unsaved edit"),
                         survey.has_moved ? " when this model was " : "",
                         survey.has_moved ? survey.model_path : "", prompt, prompt));
    return greeting.length > 0 ? buffer_text(&greeting) : NULL;
}
