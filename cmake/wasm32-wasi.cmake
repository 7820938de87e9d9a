# The toolchain file for WebAssembly: Debian's Clang 19 with wasi-libc. scripts/package-npm uses it.

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)

# Browsers have had all these features since 2023, and Node since version 16.
set(features "-msimd128 -mbulk-memory -mnontrapping-fptoint")

set(CMAKE_C_COMPILER clang-19)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_C_FLAGS_INIT "${features}")
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_CXX_COMPILER_TARGET wasm32-wasi)
set(CMAKE_CXX_FLAGS_INIT "${features} -fno-exceptions -fno-rtti")
