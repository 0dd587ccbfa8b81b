/* Dates, times and durations as ISO 8601 writes them. */
#ifndef IFCPORTS_BASE_CALENDAR_H
#define IFCPORTS_BASE_CALENDAR_H

#include "base/arena.h"

bool calendar_is_date(const char *text);      /* 2025-12-31 */
bool calendar_is_time(const char *text);      /* 14:30:00, perhaps with decimals and a zone */
bool calendar_is_date_time(const char *text); /* both, with a T between them */
bool calendar_is_duration(const char *text);  /* P2Y6M, PT1.5H */

/*
 * A date as spreadsheets save it, 31.12.2025, 2025/12/31 or 12/31/2025, in the form of ISO 8601.
 * Any other text is given back, and so is 01/02/2025, which may be in January or in February.
 */
const char *calendar_iso_date(const char *text, struct arena *arena);

#endif
