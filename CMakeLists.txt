cmake_minimum_required(VERSION 3.21)
project(
  splined
  VERSION 1.1.0
  DESCRIPTION "Spline geometry as a library and a service"
  LANGUAGES C)

option(SPLINED_CORE_ONLY "Build libsplined alone, without the daemon" OFF)
option(SPLINED_WERROR "Treat compiler warnings as errors" OFF)
option(SPLINED_BENCH "Build the benchmarks, which need the peers" OFF)
set(SPLINED_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  option(BUILD_TESTING "Build the tests" ON)
  enable_testing()
endif()

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/embed.cmake)

# With cmake/wasm32-wasi.cmake as the toolchain, only the npm package's module is built.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL wasm32)
  enable_language(CXX)
  add_subdirectory(api/npm/wasm)
  return()
endif()

find_package(PkgConfig REQUIRED)

add_subdirectory(core)
if(NOT SPLINED_CORE_ONLY)
  enable_language(CXX)
  add_subdirectory(api)
  add_subdirectory(server)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SPLINED_CORE_ONLY)
  include(cmake/package.cmake)
endif()
