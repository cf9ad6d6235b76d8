#include "support.h"

#include <CUnit/Basic.h>
#include <string.h>

/* With an argument, runs only the suite of that name. */
int main(int count, char **words) {
    CU_SuiteInfo suites[] = {
        {"base", NULL, NULL, NULL, NULL, base_tests},
        {"model", NULL, NULL, NULL, NULL, model_tests},
        {"exact", NULL, NULL, NULL, NULL, exact_tests},
        {"angles", NULL, NULL, NULL, NULL, angle_tests},
        {"schemes", NULL, NULL, NULL, NULL, scheme_tests},
        {"frames", NULL, NULL, NULL, NULL, frame_tests},
        {"store", NULL, NULL, NULL, NULL, store_tests},
        {"hunt", NULL, NULL, NULL, NULL, hunt_tests},
        {"plane", NULL, NULL, NULL, NULL, plane_tests},
        {"earlier", NULL, NULL, NULL, NULL, earlier_tests},
        {"prices", NULL, NULL, NULL, NULL, price_tests},
        {"shortcuts", NULL, NULL, NULL, NULL, shortcut_tests},
        {"cover", NULL, NULL, NULL, NULL, cover_tests},
        {"large", NULL, NULL, NULL, NULL, large_tests},
        {"sight", NULL, NULL, NULL, NULL, sight_tests},
        {"network", NULL, NULL, NULL, NULL, network_tests},
        CU_SUITE_INFO_NULL,
    };
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS)
        return 1;
    const CU_ErrorCode result =
        count > 1 ? CU_basic_run_suite(CU_get_suite(words[1])) : CU_basic_run_tests();
    const bool passed = result == CUE_SUCCESS && !CU_get_number_of_failures();
    CU_cleanup_registry();
    return !passed;
}
