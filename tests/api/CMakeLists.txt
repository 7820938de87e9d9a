# Requests through the API layer, with no sockets.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(api_support STATIC ${support})
target_include_directories(api_support PUBLIC . "${PROJECT_SOURCE_DIR}/api/src")
target_link_libraries(api_support PUBLIC splined_api core_support PkgConfig::jansson)

splined_add_tests(api api_support)

# support/refusals.c makes each allocation and each charge ask the host, and the test sees each
# request that the grammar checks.
set(wrapped api_allocate api_charge check_request spl_ask_monitor spl_make_array spl_rewind_keeping
            spl_scratch spl_scratch_copy spl_scratch_zeros)
list(TRANSFORM wrapped PREPEND LINKER:--wrap=)
target_link_options(test_api_refusals PRIVATE ${wrapped})
target_link_libraries(test_api_refusals PRIVATE fuzz_support)
target_compile_definitions(test_api_refusals PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
