# How all of the project's code is compiled.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)

# With no fused multiply-adds, every instruction set rounds alike.
add_compile_options(-ffp-contract=off -fno-math-errno)
# Clang 19 miscompiles a function that ends by calling itself with its struct arguments swapped:
# once that is a loop and is inlined, it swaps the caller's own structs.
add_compile_options($<$<C_COMPILER_ID:Clang>:-fno-optimize-sibling-calls>)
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
  # An enumerator is how C names a whole constant, so it may well meet a double.
  target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:Clang>:-Wno-enum-float-conversion>)
endfunction()
