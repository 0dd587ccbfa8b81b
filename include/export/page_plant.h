/* The section of the HTML page that says what each plant, pump and fan serves. */
#ifndef IFCPORTS_EXPORT_PAGE_PLANT_H
#define IFCPORTS_EXPORT_PAGE_PLANT_H

#include "export/page.h"

void export_add_plant(struct export_page *page, struct buffer *html);

#endif
