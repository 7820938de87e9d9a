# How all of the project's code is compiled.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)

# With no fused multiply-adds, every instruction set rounds alike.
add_compile_options(-ffp-contract=off -fno-math-errno)
# A member left out of an initialiser is zero, which means the default.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)

if(SPLINED_WERROR)
  add_compile_options(-Werror)
endif()
if(SPLINED_SANITIZE)
  add_compile_options(-fsanitize=${SPLINED_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SPLINED_SANITIZE})
endif()

# The further warnings that the product's own source must pass.
function(splined_strict target)
  target_compile_options(
    ${target} PRIVATE -Wconversion -Wshadow -Wvla
                      $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>)
endfunction()
