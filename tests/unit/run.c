#include "suites.h"

int main(void)
{
    static Suite *(*const makers[])(void) = {
        amount_suite,    base_suite, command_suite,  edit_suite,   ifc_suite,    journal_suite,
        long_list_suite, net_suite,  property_suite, repair_suite, report_suite, rooms_suite,
        rules_suite,     scan_suite, shorten_suite,  step_suite,   tutor_suite,  walks_suite};

    return fixture_run(makers, COUNT_OF(makers));
}
