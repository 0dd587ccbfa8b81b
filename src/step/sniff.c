#include "step/sniff.h"

#include "base/array.h"
#include "base/ascii.h"
#include "base/encoding.h"
#include "base/text.h"

#include <string.h>

static const struct {
    const char *start;
    const char *cause;
} strangers[] = {
    {"version https://git-lfs",
     "this is a Git LFS pointer, not the model; run 'git lfs pull' to fetch it"},
    {"<!DOCTYPE html", "this is a web page (HTML), not a model; download the raw file"},
    {"<html", "this is a web page (HTML), not a model; download the raw file"},
    {"<", "this is XML, such as ifcXML; export the model as .ifc (SPF)"},
    {"{",
     "this is JSON, such as IFC5 (ifcx); export the model as IFC2X3, IFC4 or IFC4X3 in .ifc (SPF)"},
    {"[",
     "this is JSON, such as IFC5 (ifcx); export the model as IFC2X3, IFC4 or IFC4X3 in .ifc (SPF)"},
    {"\xD0\xCF\x11\xE0",
     "this is a Revit or Microsoft Office file; export the model from Revit as IFC"},
    {"\x1F\x8B", "this is a gzip file; unpack it, or pipe it in: zcat FILE | ifcports -"},
    {"7z\xBC\xAF", "this is a 7-Zip archive; unpack it first"},
    {"Rar!", "this is a RAR archive; unpack it first"},
    {"%PDF", "this is a PDF document, not a model"},
    {"AC10", "this is a DWG drawing; export the model as IFC"},
    {"\xFF\xFE", "this is UTF-32 text; save it as UTF-8"},
};

bool step_sniff(const char *bytes, size_t size, struct error *error)
{
    char head[STEP_SNIFF_SIZE] = "";

    if (size == 0)
        return FAIL(error, "the file is empty");
    if (encoding_detect_utf16(bytes, size))
        return true;
    const size_t length = size < sizeof head ? size : sizeof head - 1;
    memcpy(head, bytes, length);
    const char *start = text_after_mark(head);
    while (ascii_is_space(*start))
        start++;
    if (start == head + length || *start == '/' || ascii_upper(*start) == 'I')
        return true;
    for (size_t i = 0; i < COUNT_OF(strangers); i++) {
        if (ascii_starts_with(start, strangers[i].start))
            return FAIL_AT(error, 1, "%s", strangers[i].cause);
    }
    return FAIL_AT(error, 1, "this is not an IFC model: it does not start with ISO-10303-21;");
}
