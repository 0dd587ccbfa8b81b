/* Whether a text is a date, a time or a duration as ISO 8601 writes it. */
#ifndef IFCPORTS_BASE_CALENDAR_H
#define IFCPORTS_BASE_CALENDAR_H

#include <stdbool.h>

bool calendar_is_date(const char *text);      /* 2025-12-31 */
bool calendar_is_time(const char *text);      /* 14:30:00, perhaps with decimals and a zone */
bool calendar_is_date_time(const char *text); /* both, with a T between them */
bool calendar_is_duration(const char *text);  /* P2Y6M, PT1.5H */

#endif
