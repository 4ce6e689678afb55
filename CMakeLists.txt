# The sanitizer builds and clang-tidy's compile database, through cmake-js. Users' builds come from binding.gyp.
cmake_minimum_required(VERSION 3.18)
project(dscip LANGUAGES CXX)

set(DSCIP_SANITIZE "" CACHE STRING "What to pass to -fsanitize, such as address,undefined or thread")
if(NOT CMAKE_JS_INC)
  message(FATAL_ERROR "Configure through `npx cmake-js`, which supplies the Node-API headers")
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Threads REQUIRED)
find_package(PkgConfig)
if(PkgConfig_FOUND)
  pkg_check_modules(CBC QUIET IMPORTED_TARGET cbc)
endif()

include_directories(native)
add_compile_options(-Wall -Wextra -Wno-unused-parameter -Werror)
link_libraries(Threads::Threads ${CMAKE_DL_LIBS})
if(DSCIP_SANITIZE)
  add_compile_options(-fsanitize=${DSCIP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  # Node unloads an addon with its last thread, after which a leak report could no longer name it.
  add_link_options(-fsanitize=${DSCIP_SANITIZE} LINKER:-z,nodelete)
endif()

function(add_addon name)
  add_library(${name} SHARED ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(${name} PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
endfunction()

macro(list_sources name)
  execute_process(COMMAND node scripts/native-sources.js ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  OUTPUT_VARIABLE sources OUTPUT_STRIP_TRAILING_WHITESPACE)
  separate_arguments(sources)
endmacro()

function(add_listed_addon name)
  list_sources(${name})
  add_addon(${name} ${sources})
endfunction()

add_listed_addon(dscip)

list_sources(dscip_cp_sat)
add_executable(dscip_cp_sat ${sources})

if(CBC_FOUND)
  add_listed_addon(dscip_cbc)
  target_link_libraries(dscip_cbc PRIVATE PkgConfig::CBC)
endif()

# `npm run build` makes this link.
set(highs ${PROJECT_SOURCE_DIR}/build/highs)
if(EXISTS ${highs}/libhighs.a)
  add_listed_addon(dscip_highs)
  target_include_directories(dscip_highs SYSTEM PRIVATE ${highs}/include)
  target_link_libraries(dscip_highs PRIVATE ${highs}/libhighs.a)
  target_link_options(dscip_highs PRIVATE LINKER:-z,nodelete,--wrap=__cxa_atexit
    LINKER:--wrap=_ZNSt6chrono3_V212steady_clock3nowEv)
endif()

add_addon(leaky native/test/leaky_addon.cc)
add_executable(inbox_test native/test/inbox_test.cc native/search/inbox.cc)
