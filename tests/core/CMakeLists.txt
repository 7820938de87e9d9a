# The core's laws. The tests see its inner headers, so that they can choose the width of the kernels.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(core_support STATIC ${support})
target_include_directories(core_support PUBLIC . "${PROJECT_SOURCE_DIR}/core/src")
target_link_libraries(core_support PUBLIC splined::core_static PkgConfig::splined_gmp
                                          PkgConfig::cmocka Threads::Threads m)

splined_add_tests(core core_support)
if(NOT splined_expat_FOUND)
  set_tests_properties(core.svg_document core.svg_limits core.silhouette PROPERTIES DISABLED ON)
endif()
