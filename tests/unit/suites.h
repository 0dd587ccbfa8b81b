#ifndef IFCPORTS_TESTS_SUITES_H
#define IFCPORTS_TESTS_SUITES_H

#include "fixture.h"

/* In tests/unit/run. CK_RUN_SUITE=scan runs just that one. */
Suite *amount_suite(void);
Suite *base_suite(void);
Suite *command_suite(void);
Suite *edit_suite(void);
Suite *ifc_suite(void);
Suite *journal_suite(void);
Suite *long_list_suite(void);
Suite *net_suite(void);
Suite *property_suite(void);
Suite *repair_suite(void);
Suite *report_suite(void);
Suite *rooms_suite(void);
Suite *rules_suite(void);
Suite *scan_suite(void);
Suite *shorten_suite(void);
Suite *step_suite(void);
Suite *tutor_suite(void);
Suite *walks_suite(void);

/* In tests/unit/faults. */
Suite *memory_suite(void);
Suite *disk_suite(void);

#endif
