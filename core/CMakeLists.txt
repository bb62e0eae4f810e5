quarbor_library(quarbor_engine base model zinc authored families graph quantum filter propagation constraints constraints/matching
    constraints/cardinality constraints/arithmetic constraints/ordering constraints/tables constraints/routing
    constraints/packing search trace analysis walk circuit circuit/compiled)
target_link_libraries(quarbor_engine PUBLIC fmt::fmt PRIVATE Eigen3::Eigen)

# The only part of the core that sees Qt.
quarbor_library(quarbor_io io io/text io/sudoku io/json io/benchmarks io/flatzinc io/minizinc io/profiler io/answers)
target_link_libraries(quarbor_io PUBLIC quarbor_engine Qt6::Core)
file(GLOB library CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/minizinc/library/*.mzn)
qt_add_resources(quarbor_io minizinc BASE ${PROJECT_SOURCE_DIR}/resources/minizinc PREFIX / FILES ${library})
