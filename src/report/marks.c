#include "report/marks.h"

#include "report/table.h"

static struct query_value count_cell(bool is_known, size_t count)
{
    return (struct query_value){.type = is_known ? QUERY_INTEGER : QUERY_NONE,
                                .number = (double)count};
}

void report_marks(struct report *report, const struct net *net, const report_marked_files *files)
{
    static const char *const names[] = {"file", "faults", "mended", "harm", "error"};
    query_columns columns = {0};

    for (size_t i = 0; i < COUNT_OF(names); i++)
        ARRAY_PUSH(report->arena, &columns,
                   (struct query_column){.name = names[i], .key = names[i]});
    struct report_writer writer =
        report_writer_begin(report, net, report_form_of(report), &columns);
    for (size_t i = 0; i < files->count; i++) {
        const struct report_marked_file *file = &files->items[i];
        const struct query_value cells[] = {
            query_text(file->path), count_cell(file->has_exercise, file->marks.faults),
            count_cell(!file->error, file->marks.mended),
            count_cell(!file->error, file->marks.harm), query_text(file->error)};

        report_writer_add(&writer, cells, report->arena);
    }
    report_writer_end(&writer);
}
