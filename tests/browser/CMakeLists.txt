# The page, the OpenAPI document and docs/examples, tested from Node against a real daemon.

add_executable(example_sample "${PROJECT_SOURCE_DIR}/docs/examples/sample.c")
target_link_libraries(example_sample PRIVATE splined::core)

file(GLOB suites CONFIGURE_DEPENDS *.test.js)
foreach(suite IN LISTS suites)
  get_filename_component(name "${suite}" NAME_WE)
  add_test(NAME web.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run.sh" "${suite}")
  set_tests_properties(
    web.${name}
    PROPERTIES LABELS web
               SKIP_RETURN_CODE 77
               TIMEOUT 600
               ENVIRONMENT
               "SPLINED=$<TARGET_FILE:splined>;EXAMPLE_SAMPLE=$<TARGET_FILE:example_sample>")
endforeach()
