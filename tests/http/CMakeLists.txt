# Tests of the real daemon, through its socket. Each test_*.c is a program and a CTest test.

find_package(Threads REQUIRED)
pkg_check_modules(http_client REQUIRED IMPORTED_TARGET libcurl>=7.83 jansson)

file(GLOB harness CONFIGURE_DEPENDS harness/*.c)
add_library(http_harness STATIC ${harness})
target_include_directories(http_harness PUBLIC harness)
target_compile_definitions(http_harness PUBLIC _GNU_SOURCE SPLINED="$<TARGET_FILE:splined>"
                                               SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(http_harness PUBLIC PkgConfig::cmocka PkgConfig::http_client Threads::Threads m)
add_dependencies(http_harness splined)

file(GLOB tests CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS tests)
  get_filename_component(name "${source}" NAME_WE)
  string(REGEX REPLACE "^test_" "http_" name "${name}")
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE http_harness)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS http TIMEOUT 300 SKIP_RETURN_CODE 77)
endforeach()

# A test cannot make control groups, so this one shows the daemon's reader some files instead.
target_sources(http_container PRIVATE "${PROJECT_SOURCE_DIR}/server/src/container.c")
target_include_directories(http_container PRIVATE "${PROJECT_SOURCE_DIR}/server/src")
