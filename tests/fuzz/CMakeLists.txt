# Each fuzz_NAME.c is a libFuzzer target if SPLINED_SANITIZE has fuzzer-no-link (see ./run).
# Otherwise it is a test that replays the files in corpus/NAME.

file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
foreach(source ${sources})
  string(REGEX REPLACE ".*/fuzz_(.*)\\.c$" "\\1" name "${source}")
  add_executable(fuzz_${name} "${source}")
  target_link_libraries(fuzz_${name} PRIVATE api_support)
  if(SPLINED_SANITIZE MATCHES "fuzzer")
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
    file(GLOB corpus CONFIGURE_DEPENDS corpus/${name}/*)
    add_test(NAME fuzz.${name} COMMAND fuzz_${name} ${corpus})
  endif()
endforeach()
