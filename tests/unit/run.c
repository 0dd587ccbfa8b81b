#include "suites.h"

int main(void)
{
    static Suite *(*const makers[])(void) = {property_suite};

    return fixture_run(makers, COUNT_OF(makers));
}
