# A user's project, which is built outside the tree against an installed whirlmill.
cmake_minimum_required(VERSION 3.25)
project(host C)
find_package(whirlmill 0.1 REQUIRED)
add_executable(host host.c)
target_compile_options(host PRIVATE -std=c99 -Wall -Wextra -Wpedantic -Werror)
target_link_libraries(host PRIVATE whirlmill::whirlmill)
