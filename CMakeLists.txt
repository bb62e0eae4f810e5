cmake_minimum_required(VERSION 3.25)
project(Quarbor VERSION 0.1.0 LANGUAGES CXX)

option(QUARBOR_WERROR "Treat warnings as errors" OFF)
set(QUARBOR_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets PrintSupport Svg Test)
find_package(QCustomPlotQt6 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# Fused multiply-add would make floating-point bounds, and so the trees, differ between machines.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off $<$<BOOL:${QUARBOR_WERROR}>:-Werror>)
if(QUARBOR_SANITIZE)
    add_compile_options(-fsanitize=${QUARBOR_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${QUARBOR_SANITIZE})
endif()

# Each layer offers only its own folder as an include root, so an include against the grain fails to build.
function(quarbor_library name)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND "/*.h" OUTPUT_VARIABLE headers)
    file(GLOB files CONFIGURE_DEPENDS ${sources} ${headers})
    add_library(${name} STATIC ${files})
    target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

enable_testing()
add_subdirectory(core)
add_subdirectory(views)
add_subdirectory(puzzles)
add_subdirectory(app)
#add_subdirectory(tests)
