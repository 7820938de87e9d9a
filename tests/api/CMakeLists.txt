# Requests through the API layer, with no sockets.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(api_support STATIC ${support})
target_include_directories(api_support PUBLIC . "${PROJECT_SOURCE_DIR}/api/src")
target_link_libraries(api_support PUBLIC splined_api core_support PkgConfig::jansson)

splined_add_tests(api api_support)
