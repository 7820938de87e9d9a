# The libraries that the daemon links, built from their sources as the target `wasm_libraries`.

include(FetchContent)
cmake_policy(SET CMP0135 NEW)
set(SPLINED_MIRROR "" CACHE STRING "The Debian mirror that has the sources of the libraries")

# A mirror drops a version once Debian has replaced it. Debian's snapshots keep it, by its SHA-1.
function(fetch name path sha1 sha256)
  FetchContent_Declare(
    ${name}
    URL "${SPLINED_MIRROR}/pool/main/${path}" "https://snapshot.debian.org/file/${sha1}"
    URL_HASH SHA256=${sha256}
    SOURCE_SUBDIR no-build-of-its-own)
  FetchContent_MakeAvailable(${name})
  set(${name} "${${name}_SOURCE_DIR}" PARENT_SCOPE)
endfunction()

fetch(expat e/expat/expat_2.9.0.orig.tar.gz 757c277106dfab05e1ad895d31ed63c82b438c04
      6e8ce7b52ebbaa423c59becc7cf1e6875c42e49228c062ac8123c10e700cec27)
fetch(gmp g/gmp/gmp_6.3.0+dfsg.orig.tar.xz 72323f8cf07aa5d338aff92ef42eea622569ed2c
      bd2966e6d277f79328e894a5a9f3ba3fbf2ed2be81def5f48623e30c23fb1572)
fetch(jansson j/jansson/jansson_2.14.orig.tar.gz c3c2b631864eca28de482e51fc027c9cd276eb67
      c739578bf6b764aa0752db9a2fdadcfe921c78f1228c7ec0bb47fa804c55d17b)

# The headers that their own builds would write
set(include "${CMAKE_CURRENT_BINARY_DIR}/include")
file(CONFIGURE OUTPUT "${include}/expat_config.h" CONTENT [[
#define BYTEORDER 1234
#define HAVE_ARC4RANDOM_BUF 1
#define XML_CONTEXT_BYTES 1024
#define XML_DTD 1
#define XML_GE 1
#define XML_NS 1
]])
file(CONFIGURE OUTPUT "${include}/gmp.h" CONTENT [[
#include <limits.h>
#include <mini-mpq.h>
#define GMP_NUMB_BITS (CHAR_BIT * sizeof(mp_limb_t))
]])
file(CONFIGURE OUTPUT "${include}/jansson_private_config.h" CONTENT "")
set(json_inline inline)
set(json_have_long_long 1)
set(json_have_localeconv 0)
set(json_have_atomic_builtins 0)
set(json_have_sync_builtins 0)
configure_file("${jansson}/src/jansson_config.h.in" "${include}/jansson_config.h" @ONLY)

file(GLOB jansson_sources "${jansson}/src/*.c")
set(expat_sources random_arc4random_buf.c xcs.c xmlparse.c xmlrole.c xmltok.c)
list(TRANSFORM expat_sources PREPEND "${expat}/expat/lib/")
add_library(wasm_libraries OBJECT ${expat_sources} ${jansson_sources} "${gmp}/mini-gmp/mini-gmp.c"
                                  "${gmp}/mini-gmp/mini-mpq.c")
set_target_properties(wasm_libraries PROPERTIES C_EXTENSIONS ON)
target_compile_options(wasm_libraries PRIVATE -w -Oz)
target_compile_definitions(wasm_libraries PRIVATE HAVE_STDINT_H)
# Only functions of jansson that nothing calls open files. Debian 13's wasi-libc would still add
# start-up code for fopen, with system calls that the package does not supply.
set_source_files_properties(${jansson_sources} PROPERTIES COMPILE_DEFINITIONS fopen=absent_fopen)
target_include_directories(wasm_libraries SYSTEM PUBLIC "${include}" "${expat}/expat/lib"
                                                        "${gmp}/mini-gmp" "${jansson}/src")

# Dragonbox and fast_float are only headers, so the system's serve. The links show the compiler
# those, and none of the system's other headers.
file(GLOB dragonbox /usr/include/dragonbox-*/dragonbox)
file(CREATE_LINK "${dragonbox}" "${include}/dragonbox" SYMBOLIC)
file(CREATE_LINK /usr/include/fast_float "${include}/fast_float" SYMBOLIC)

# The package must carry the licence of all that is linked in.
function(install_licence library file)
  install(FILES "${file}" DESTINATION licences RENAME ${library}.txt)
endfunction()

install_licence(dragonbox /usr/share/doc/libdragonbox-dev/copyright)
install_licence(expat "${expat}/expat/COPYING")
install_licence(fast_float /usr/share/doc/libfast-float-dev/copyright)
install_licence(gmp-GPL-3 "${gmp}/COPYINGv3")
install_licence(gmp-LGPL-3 "${gmp}/COPYING.LESSERv3")
install_licence(jansson "${jansson}/LICENSE")
install_licence(wasi-libc /usr/share/doc/wasi-libc/copyright)
