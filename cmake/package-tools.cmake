# CPack reads this before it packs. Without dpkg-shlibdeps, it would make a package that has no
# dependencies, and report success.

if(CPACK_GENERATOR STREQUAL "DEB")
  find_program(shlibdeps_program dpkg-shlibdeps)
  find_program(file_program file)
  if(NOT shlibdeps_program OR NOT file_program)
    message(FATAL_ERROR "To find the package's dependencies, CPack needs dpkg-shlibdeps and file. "
                        "Run: apt-get install dpkg-dev file")
  endif()
endif()
