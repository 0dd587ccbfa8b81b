#include "session/building.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/parallel.h"
#include "base/text.h"
#include "base/words.h"
#include "measure/companion.h"
#include "measure/line_up.h"
#include "net/id.h"
#include "net/load.h"

struct reading {
    struct document *document;
    const string_array *paths;
    const struct buffer *texts;
    struct step_load_options options;
    ARRAY(struct measure_companion *) companions;
    struct error *errors; /* by file, and then by companion */
};

static void read_model(struct ifc_model *model, const char *path, const struct buffer *text,
                       struct step_load_options options, struct error *error)
{
    options.vocabulary = &ifc_vocabulary;
    (void)ifc_model_init(model,
                         text ? step_open_memory(buffer_text(text), text->length, &options, error)
                              : step_open(path, &options, error),
                         error);
}

static void read_file(void *context, size_t place)
{
    const struct reading *reading = context;
    const size_t count = reading->paths->count;
    struct step_load_options options = reading->options;

    if (place >= count) {
        struct measure_companion *companion = reading->companions.items[place - count];

        read_model(&companion->model, companion->name, NULL, options, &reading->errors[place]);
        return;
    }
    const char *path = reading->paths->items[place];
    options.prefix = count > 1 ? (step_prefix)(STEP_ONE_OF_SEVERAL + place) : 0;
    const struct buffer demo = {.bytes = (char *)builtin_text("demo.ifc"),
                                .length = strlen(builtin_text("demo.ifc"))};
    const struct buffer *text = reading->texts ? &reading->texts[place] : NULL;
    read_model(&reading->document->models[place], path, path ? text : &demo, options,
               &reading->errors[place]);
}

static bool check_companions(const struct reading *reading, struct error *error)
{
    for (size_t i = 0; i < reading->companions.count; i++) {
        if (!reading->companions.items[i]->model.file) {
            *error = reading->errors[reading->paths->count + i];
            error_name_file(error, reading->companions.items[i]->name);
            return false;
        }
    }
    return true;
}

/* "north/floor.ifc" gives "floor", and with one folder "north/floor". */
static const char *stem_of(const char *path, size_t folders, struct arena *arena)
{
    const char *start = file_base_name(path);
    const char *dot = strrchr(start, '.');
    const char *end = dot && dot > start ? dot : start + strlen(start);

    for (; folders > 0 && start > path; folders--) {
        for (start--; start > path && start[-1] != '/';)
            start--;
    }
    /* The last bytes are kept, from the start of a character, since that is where names differ. */
    if (end - start > NET_LONGEST_STEM)
        start = end - NET_LONGEST_STEM;
    while (((unsigned char)*start & 0xC0) == 0x80)
        start++;
    return text_printable(arena, arena_copy(arena, start, (size_t)(end - start)));
}

static size_t count_namesakes(const struct document *document, const char *stem, size_t among)
{
    size_t count = 0;

    for (size_t i = 0; i < among; i++)
        count += ascii_equal(document->models[i].stem, stem);
    return count;
}

/* Files of one name are told apart by their folders; failing that, the later ones are numbered. */
static void give_stems(struct document *document)
{
    enum { MOST_FOLDERS = 4 };
    struct arena *arena = &document->arena;
    const size_t count = document->file_count;
    bool *is_shared = ARENA_NEW(arena, bool, count);

    for (size_t folders = 0; is_shared && folders <= MOST_FOLDERS; folders++) {
        for (size_t i = 0; i < count; i++) {
            if (folders == 0 || is_shared[i])
                document->models[i].stem = stem_of(document->files[i].name, folders, arena);
        }
        for (size_t i = 0; i < count; i++)
            is_shared[i] = (folders == 0 || is_shared[i]) &&
                           count_namesakes(document, document->models[i].stem, count) > 1;
    }
    for (size_t i = 0; is_shared && i < count; i++) {
        struct ifc_model *model = &document->models[i];
        const char *plain = is_shared[i] ? stem_of(document->files[i].name, 0, arena) : model->stem;

        model->stem = plain;
        for (size_t n = 2; !arena->failed && count_namesakes(document, model->stem, i) > 0; n++)
            model->stem = arena_format(arena, "%s-%zu", plain, n);
        model->quoted_stem = words_quote(arena, model->stem);
    }
}

bool building_read(struct document *document, const string_array *paths, const struct buffer *texts,
                   struct step_load_options options, struct error *error)
{
    struct arena *arena = &document->arena;
    const size_t count = paths->count;

    if (count > DOCUMENT_MOST_FILES)
        return FAIL(error, "%zu files are named, and the limit for one building is %d", count,
                    DOCUMENT_MOST_FILES);
    struct reading reading = {
        .document = document, .paths = paths, .texts = texts, .options = options};
    for (struct measure_companion *other = document->companions; other; other = other->next)
        ARRAY_PUSH(arena, &reading.companions, other);
    reading.errors = ARENA_NEW(arena, struct error, count + reading.companions.count);
    document->files = ARENA_NEW(arena, struct document_file, count);
    document->models = ARENA_NEW(arena, struct ifc_model, count);
    if (arena->failed)
        return FAIL_MEMORY(error);
    document->file_count = count;
    parallel_run(options.threads, count + reading.companions.count, read_file, &reading);
    for (size_t i = 0; i < count; i++) {
        const char *path = text_or(paths->items[i], "demo.ifc");
        const char *name = arena_string(arena, strcmp(path, "-") == 0 ? "standard input" : path);
        const struct step_file *file = document->models[i].file;

        if (!file) {
            *error = reading.errors[i];
            error_name_file(error, name);
            return false;
        }
        document->files[i] =
            (struct document_file){.name = name,
                                   .path = file->source.stamp.size > 0 ? name : NULL,
                                   .stamp = file->source.stamp,
                                   .is_archive = file->source.archive.bytes != NULL};
    }
    document->name = document->files[0].name;
    document->models[0].stem = stem_of(document->name, 0, arena);
    if (count > 1) {
        give_stems(document);
        document->name = arena_format(arena, "%s and %zu more", document->name, count - 1);
    }
    return check_companions(&reading, error) && (!arena->failed || FAIL_MEMORY(error));
}

/* Without its unit, nothing tells where a file lies among the others. */
static bool check_units(const struct document *document, struct error *error)
{
    for (size_t i = 0; i < document->file_count; i++) {
        const char *doubt = document->net.files[i].units.of[IFC_DIM_LENGTH].doubt;

        if (doubt)
            return FAIL(error,
                        "%s: it cannot be lined up with the other files, for its length unit is "
                        "unknown: %s",
                        document->files[i].name, doubt);
    }
    return true;
}

/* Sets each model's `world`, and gives whether any has moved. */
static bool line_up(struct document *document, struct arena *scratch)
{
    const struct measure_line_up *line_ups = measure_line_up_files(&document->net, scratch);
    bool has_moved = false;

    for (size_t i = 1; line_ups && i < document->file_count; i++) {
        const char *apart = measure_line_up_warning(&line_ups[i], "the other files", scratch);

        if (apart)
            ARRAY_PUSH(
                &document->arena, &document->warnings,
                arena_format(&document->arena, "warning: %s %s", document->files[i].name, apart));
        has_moved |=
            measure_move_world(&document->models[i], &document->net.files[i], &line_ups[i]);
    }
    return has_moved;
}

bool building_line_up(struct document *document, struct error *error)
{
    struct net *net = &document->net;
    struct arena scratch = {0};
    bool is_loaded = net_load(net, document->models, document->file_count);

    if (is_loaded && document->file_count > 1) {
        if (!check_units(document, error))
            return false;
        /* It takes a graph to tell where a file lies, so one that must move is derived twice. */
        if (line_up(document, &scratch))
            is_loaded = net_load(net, document->models, document->file_count);
        arena_finish(&scratch, &document->arena);
    }
    if (is_loaded && net_hide_copies(net))
        return true;
    (void)FAIL_MEMORY(error);
    error_name_file(error, document->name);
    return false;
}

struct report_names building_names(const struct document *document, struct arena *arena)
{
    struct report_names names = {.whole = document->name};

    for (size_t i = 0; i < document->file_count; i++)
        ARRAY_PUSH(arena, &names.files, document->files[i].name);
    return names;
}
