find_package(fmt REQUIRED GLOBAL)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)

whirlmill_layer(core)
target_link_libraries(whirlmill_core PUBLIC fmt::fmt PRIVATE TBB::tbb yaml-cpp)
