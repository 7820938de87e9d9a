# libsplined. The objects are compiled once, for both the static and the shared library.

pkg_check_modules(splined_gmp REQUIRED IMPORTED_TARGET GLOBAL gmp)
set(libraries gmp)

# Only SVG documents need expat. The library alone may go without, and then refuses them.
if(SPLINED_CORE_ONLY)
  pkg_check_modules(splined_expat IMPORTED_TARGET GLOBAL expat>=2.4)
else()
  pkg_check_modules(splined_expat REQUIRED IMPORTED_TARGET GLOBAL expat>=2.4)
endif()
if(splined_expat_FOUND)
  list(APPEND libraries expat)
  set_source_files_properties(src/formats/xml/parse.c PROPERTIES COMPILE_DEFINITIONS SPL_HAS_EXPAT)
  # Expat 2.9 prefers functions that Debian 12's does not have.
  set_source_files_properties(src/formats/xml/parse.c PROPERTIES COMPILE_OPTIONS
                                                                 -Wno-deprecated-declarations)
endif()
list(TRANSFORM libraries PREPEND PkgConfig::splined_ OUTPUT_VARIABLE library_targets)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
add_library(splined_objects OBJECT ${sources})
splined_strict(splined_objects)
set_target_properties(splined_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(splined_objects PRIVATE include src)
target_link_libraries(splined_objects PRIVATE ${library_targets})
set_source_files_properties(src/base/context.c PROPERTIES COMPILE_DEFINITIONS
                                                          SPL_VERSION="${PROJECT_VERSION}")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(src/evaluate/kernels_avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(src/evaluate/kernels_avx512.c PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()

add_library(splined_core SHARED $<TARGET_OBJECTS:splined_objects>)
add_library(splined_core_static STATIC $<TARGET_OBJECTS:splined_objects>)
foreach(name core core_static)
  add_library(splined::${name} ALIAS splined_${name})
  set_target_properties(splined_${name} PROPERTIES OUTPUT_NAME splined EXPORT_NAME ${name})
  target_include_directories(
    splined_${name} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(splined_${name} PRIVATE "$<BUILD_INTERFACE:${library_targets}>"
                                                "$<INSTALL_INTERFACE:${libraries}>" m)
endforeach()
set_target_properties(splined_core PROPERTIES VERSION ${PROJECT_VERSION}
                                              SOVERSION ${PROJECT_VERSION_MAJOR})

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/splined)
write_basic_package_version_file(splinedConfigVersion.cmake COMPATIBILITY SameMajorVersion)

# splined.pc finds the prefix from its own place, so that `cmake --install --prefix` works.
file(RELATIVE_PATH pc_to_libdir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH pc_to_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN libraries " -l" pc_libraries)
configure_file(splined.pc.in splined.pc @ONLY)

install(TARGETS splined_core splined_core_static EXPORT splined)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT splined NAMESPACE splined:: FILE splinedConfig.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/splinedConfigVersion.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/splined.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
