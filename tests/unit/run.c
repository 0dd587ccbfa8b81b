#include "suites.h"

int main(void)
{
    static Suite *(*const makers[])(void) = {
        base_suite,   step_suite,    scan_suite,    ifc_suite,     net_suite,
        walks_suite,  rules_suite,   edit_suite,    journal_suite, repair_suite,
        report_suite, command_suite, property_suite};

    return fixture_run(makers, COUNT_OF(makers));
}
