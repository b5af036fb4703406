find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_library(NLOPT_LIBRARY nlopt REQUIRED)

whirlmill_layer(planner search whirling milling calibration)
target_link_libraries(whirlmill_planner PUBLIC whirlmill_machines PRIVATE Eigen3::Eigen ${NLOPT_LIBRARY})
