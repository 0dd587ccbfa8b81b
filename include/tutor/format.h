/* From the text of a lesson to its steps. Section LESSONS of ifcports-files(5) gives the format. */
#ifndef IFCPORTS_TUTOR_FORMAT_H
#define IFCPORTS_TUTOR_FORMAT_H

#include "tutor/course.h"

/* Every text of the result is safe to print, and no name of a file has a folder. */
bool format_parse_lesson(struct course_lesson *lesson, const char *text, struct arena *arena,
                         struct error *error);

#endif
