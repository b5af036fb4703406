cmake_minimum_required(VERSION 3.25)
project(whirlmill VERSION 0.1.0 DESCRIPTION "CNC process planner and postprocessor" LANGUAGES C CXX)

option(WHIRLMILL_TESTS "Build the tests and benchmarks" OFF)
option(WHIRLMILL_FUZZ "Build the fuzz targets, with clang and its sanitizers" OFF)
option(WHIRLMILL_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Layer.cmake)
if(WHIRLMILL_FUZZ)
    include(cmake/Fuzz.cmake)
endif()

# From the bottom up: each folder includes only those before it.
add_subdirectory(core)
add_subdirectory(geometry)
add_subdirectory(machines)
add_subdirectory(postproc)
add_subdirectory(planner)
add_subdirectory(plugin)
include(cmake/Install.cmake)

if(WHIRLMILL_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(WHIRLMILL_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
