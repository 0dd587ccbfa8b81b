#include "session/session.h"

#include "base/number.h"
#include "base/text.h"
#include "query/parse.h"
#include "session/companions.h"

void session_init(struct session *session, const struct session_options *options,
                  struct document *document)
{
    *session = (struct session){.options = *options, .document = document};
}

void session_end(struct session *session)
{
    journals_end(&session->journals, !session->discards_edits);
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
    journals_restart(&session->journals, document->file_count);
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

bool session_view(struct session *session, const string_array *terms, enum query_table table,
                  struct arena *arena, struct query_view *view, struct error *error)
{
    struct document *document = session->document;
    const struct session_place *place = &session->place;

    *view = (struct query_view){
        .net = &document->net,
        .issues = document_issues(document),
        .filter = {.within = place->walk_title ? &place->walk : NULL,
                   .selection = place->selection},
    };
    if (!view->issues)
        return FAIL_MEMORY(error);
    return query_terms_parse(&place->filter, QUERY_ELEMENTS, arena, &view->filter.terms, error) &&
           (!terms || query_terms_parse(terms, table, arena, &view->filter.terms, error)) &&
           query_view_apply(view, arena, error);
}

bool session_keep_journal(struct session *session, struct error *error)
{
    const struct document *document = session->document;
    const bool keeps_all = session->host && !session->options.is_read_only;
    bool has_started = true;
    struct error later;

    for (size_t i = 0; i < document->file_count; i++) {
        if (keeps_all || journals_of(&session->journals, i))
            has_started &=
                journals_start(&session->journals, document, i, has_started ? error : &later);
    }
    return journals_follow(&session->journals, document, has_started ? error : &later) &&
           has_started;
}

/* Each signed file is warned of once, when it is first edited. */
static const char *warn_of_signatures(struct document *document, struct arena *arena)
{
    struct buffer warning = {.arena = arena};

    for (size_t i = 0; i < document->file_count; i++) {
        const struct step_file *model = document->models[i].file;
        struct document_file *file = &document->files[i];

        if (!model->index.is_signed || file->has_warned_of_signature ||
            !editor_has_modified(&document->editor, i) || model->patched.count == 0)
            continue;
        file->has_warned_of_signature = true;
        buffer_add_item(&warning, "\n", document->file_count > 1 ? file->name : "this model");
        buffer_add_text(&warning, " is signed, and saving an edit voids its SIGNATURE");
    }
    return warning.length > 0 ? buffer_text(&warning) : NULL;
}

const char *session_after_command(struct session *session, bool has_changed_records,
                                  struct arena *arena)
{
    struct error error;

    /* A recovered journal must outlast `save -` until the model has really been printed. */
    if (!session->has_model_in_output && !session_keep_journal(session, &error))
        return arena_string(arena, error.message);
    return has_changed_records ? warn_of_signatures(session->document, arena) : NULL;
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

/* "a.ifc", or "a.ifc and 2 more". */
static const char *files_text(const string_array *names, struct arena *arena)
{
    return names->count > 1
               ? arena_format(arena, "%s and %zu more", names->items[0], names->count - 1)
               : names->items[0];
}

static void tell_of_journals(const struct session *session, const struct journal_survey *surveys,
                             struct buffer *greeting)
{
    const struct document *document = session->document;
    const bool is_alone = document->file_count == 1;
    const char *prompt = session->host ? ":" : "";
    struct arena *arena = greeting->arena;
    string_array open = {0};
    string_array edited = {0};
    size_t steps = 0;

    for (size_t i = 0; i < document->file_count; i++) {
        if (surveys[i].is_open_elsewhere && session->host)
            ARRAY_PUSH(arena, &open, is_alone ? "this model" : document->files[i].name);
        if (surveys[i].path)
            ARRAY_PUSH(arena, &edited, document->files[i].name);
        steps += surveys[i].steps;
    }
    if (open.count > 0)
        buffer_add_item(greeting, " ",
                        arena_format(arena, "Warning: %s %s already open in another ifcports.",
                                     files_text(&open, arena), open.count > 1 ? "are" : "is"));
    if (edited.count == 0)
        return;
    buffer_add_item(greeting, " ", "An earlier session left ");
    buffer_add_text(greeting, number_counted(arena, steps, "unsaved edit"));
    if (!is_alone)
        buffer_format(greeting, " in %s", files_text(&edited, arena));
    else if (surveys->has_moved)
        buffer_format(greeting, " when this model was %s", surveys->model_path);
    buffer_format(greeting, ". Restore with '%srecover', or drop with '%srecover --discard'.",
                  prompt, prompt);
}

const char *session_greeting(const struct session *session, struct arena *arena)
{
    struct buffer greeting = {.arena = arena};
    struct error error;

    /* This was printed as the model was opened, but the browser's screen has covered it. */
    if (session->host)
        buffer_add_text(&greeting,
                        text_or(companions_warning(session->document->companions, arena), ""));
    for (size_t i = 0; session->host && i < session->document->warnings.count; i++)
        buffer_add_item(&greeting, " ", session->document->warnings.items[i]);
    if (session->journals.recovered.count == 0) {
        const struct journal_survey *surveys = journals_survey(session->document, arena, &error);

        if (!surveys)
            return arena_string(arena, error.message);
        tell_of_journals(session, surveys, &greeting);
    }
    return greeting.length > 0 ? buffer_text(&greeting) : NULL;
}
