# The project as a whole: its promises, its manual, its layers and its installation.

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

set(names promises manual layers)
if(NOT SPLINED_SANITIZE) # A plain program cannot link to a sanitized library.
  list(APPEND names install)
endif()
foreach(name ${names})
  add_test(NAME project.${name} COMMAND Python3::Interpreter -B
                                        ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py ${PROJECT_BINARY_DIR})
  set_tests_properties(project.${name} PROPERTIES TIMEOUT 600)
endforeach()
