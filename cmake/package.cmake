# `cpack --config build/CPackConfig.cmake` makes a Debian package of all that is installed.

# These two are compiled into the daemon, so their notices go with it.
install(FILES /usr/share/doc/libdragonbox-dev/copyright TYPE DOC RENAME dragonbox OPTIONAL)
install(FILES /usr/share/doc/libfast-float-dev/copyright TYPE DOC RENAME fast_float OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The splined maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "A daemon that answers HTTP JSON requests about spline curves, regions, SVG and
DXF drawings and smoothing, and the C library under it, with its headers.")
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/package-tools.cmake")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libexpat1-dev, libgmp-dev") # To link the static library.
include(CPack)
