# The language, warnings and sanitizers of every target.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
# The layers also go into libmbsp, which exports only its public header.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(MBSP_WERROR "Treat warnings as errors" OFF)
add_compile_definitions(_GNU_SOURCE MBSP_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wvla -Wfloat-conversion $<$<BOOL:${MBSP_WERROR}>:-Werror>)

# CMake's optimised build types define NDEBUG. These options come after theirs, and so undo it.
if(MBSP_ASSERTIONS OR MBSP_CHECKED OR MBSP_SANITIZE)
  add_compile_options(-UNDEBUG)
endif()
if(MBSP_CHECKED)
  add_compile_definitions(MBSP_CHECKED)
endif()
if(MBSP_SANITIZE)
  add_compile_options(-fsanitize=${MBSP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MBSP_SANITIZE})
endif()
