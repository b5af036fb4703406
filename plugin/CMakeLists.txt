find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

whirlmill_layer(plugin job run format report commands)
target_link_libraries(whirlmill_plugin PUBLIC whirlmill_planner whirlmill_postproc PRIVATE nlohmann_json::nlohmann_json)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(whirlmill_cli ${cli_sources})
set_target_properties(whirlmill_cli PROPERTIES OUTPUT_NAME whirlmill RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(whirlmill_cli PRIVATE WHIRLMILL_VERSION="${PROJECT_VERSION}")
target_link_libraries(whirlmill_cli PRIVATE whirlmill_plugin CLI11::CLI11)

file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/starters ${PROJECT_BINARY_DIR}/share/whirlmill/starters SYMBOLIC)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/job.schema.json ${PROJECT_BINARY_DIR}/share/whirlmill/job.schema.json SYMBOLIC)
