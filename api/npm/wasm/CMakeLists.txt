# splined.wasm: the core and the API layer as one WebAssembly module.

include(libraries.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/core/src/*.c")
add_library(wasm_core OBJECT ${core_sources})
splined_strict(wasm_core)
target_compile_definitions(wasm_core PRIVATE SPL_HAS_EXPAT SPL_VERSION="${PROJECT_VERSION}")
target_include_directories(wasm_core PUBLIC "${PROJECT_SOURCE_DIR}/core/include"
                                     PRIVATE "${PROJECT_SOURCE_DIR}/core/src")
target_link_libraries(wasm_core PRIVATE wasm_libraries)
# This expat prefers functions that the daemon's older one does not have.
set_source_files_properties("${PROJECT_SOURCE_DIR}/core/src/formats/xml/parse.c"
                            PROPERTIES COMPILE_OPTIONS -Wno-deprecated-declarations)

file(GLOB_RECURSE api_sources CONFIGURE_DEPENDS ../../src/*.c ../../src/*.cpp)
add_executable(wasm heap.c module.c trigonometry.c ${api_sources})
splined_strict(wasm)
set_target_properties(wasm PROPERTIES OUTPUT_NAME splined SUFFIX .wasm)
set_source_files_properties(heap.c module.c PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
# The compiler would turn each call back into the function that makes it.
set_source_files_properties(trigonometry.c PROPERTIES COMPILE_OPTIONS -fno-builtin)
target_include_directories(wasm PRIVATE ../../include ../../src)
target_link_libraries(wasm PRIVATE wasm_core wasm_libraries)

# A page must download the module, so it is compiled for size. What an editor runs on every move
# of the pointer is compiled for speed, and what has few long loops is made as small as can be.
function(optimize level)
  list(TRANSFORM ARGN PREPEND "${PROJECT_SOURCE_DIR}/")
  file(GLOB sources ${ARGN})
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS ${level})
endfunction()
optimize(-O2 core/src/evaluate/kernels_pair.c core/src/overlay/* core/src/planar/* api/src/json/*
         api/src/reply/numbers.c api/src/reply/table.c)
optimize(-Oz core/src/analysis/* core/src/approximate/* core/src/construct/* core/src/drag/*
         core/src/evaluate/kernels_scalar.c core/src/exact/* core/src/formats/css/*
         core/src/formats/dxf*/* core/src/formats/svg_document/* core/src/formats/table/*
         api/src/call/* api/src/libraries/* api/src/operations/* api/src/request/*)

set(exports malloc free module_init module_set_limit module_answer module_free_reply)
list(TRANSFORM exports PREPEND LINKER:--export=)
# With the stack first, an overflow traps and cannot write over the data. Without -O0, Clang would
# also run any wasm-opt that it finds, and the module would differ from machine to machine.
target_link_options(
  wasm PRIVATE -mexec-model=reactor ${exports} LINKER:--stack-first LINKER:-z,stack-size=2097152
               LINKER:--strip-all LINKER:--compress-relocations -O0)

install(TARGETS wasm DESTINATION .)
configure_file(../package.json package.json @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/package.json" ../README.md DESTINATION .)
