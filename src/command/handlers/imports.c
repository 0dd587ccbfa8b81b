/* The command that reads a spreadsheet. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/sheet.h"
#include "base/text.h"
#include "command/import/import.h"

static bool decode(struct command_call *call, const char *encoding, const char **text)
{
    struct buffer decoded = {.arena = call->arena};
    const size_t length = strlen(*text);

    if (!encoding_is_known(encoding))
        return FAIL(call->error, "there is no encoding '%s'; 'iconv -l' lists them", encoding);
    if (encoding_convert(&decoded, *text, length, encoding, "UTF-8") < length)
        return FAIL_AT(
            call->error,
            text_lines(call->arena, arena_format(call->arena, "%s?", buffer_text(&decoded))).count,
            "this is not %s", encoding);
    *text = buffer_text(&decoded);
    return true;
}

static bool read_table(struct command_call *call, const char *path, const char **text)
{
    const char *encoding = command_value(call, "encoding");

    if (call->session->host && strcmp(path, "-") == 0)
        return FAIL(call->error, "in the browser a table must come from a file");
    if (file_stamp_of_path(path).size > SHEET_MOST_BYTES)
        return FAIL(call->error, "the file is larger than the limit of %d MiB",
                    SHEET_MOST_BYTES >> 20);
    if (ascii_ends_with(path, ".xlsx") || ascii_ends_with(path, ".xls") ||
        ascii_ends_with(path, ".ods"))
        return FAIL(call->error,
                    "this is a workbook; save its sheet as 'CSV UTF-8', and import that");
    return file_read_text(call->arena, path, text, call->error) &&
           (!encoding || decode(call, encoding, text));
}

static bool run_import(struct command_call *call)
{
    static const char *const marks[] = {"point", "comma"};
    const char *path = command_argument(call, 0);
    const char *decimal = command_value(call, "decimal");
    const int mark = decimal ? command_keyword(call, decimal, marks, COUNT_OF(marks)) : 0;
    const char *text = NULL;

    if (mark < 0)
        return false;
    if (read_table(call, path, &text) &&
        import_table(call, text, (char)(decimal ? ".,"[mark] : '\0')))
        return true;
    error_name_file(call->error, path);
    return false;
}

const struct command command_import_table = {
    .name = "import csv",
    .usage = "PATH [decimal=point|comma] [encoding=NAME]",
    .group = COMMAND_FILE,
    .traits = COMMAND_EDITS | COMMAND_REPLAYS,
    .run = run_import,
    .summary = "set names and properties from a spreadsheet",
    .details = "The row of headings has guid (or GlobalId), id or tag, and columns as for 'element "
               "set', each perhaps with a unit: Power (kW). A bare number is otherwise in SI "
               "units, as 'export csv' writes it. An empty cell changes nothing, nor does a column "
               "that cannot be set. A row that fits no element, or a bad value, refuses the whole "
               "file. decimal= is needed only where no number tells what 1,200 means, and "
               "encoding= for a file that is not in UTF-8 or UTF-16.",
};
