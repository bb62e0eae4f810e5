quarbor_library(quarbor_app work options session labs network storage workbench arguments figures widgets dialogs
    panes panes/search panes/filtering panes/quantum_search panes/costs panes/debug panes/circuit lessons glossary welcome
    window cli)
set_target_properties(quarbor_app PROPERTIES AUTOMOC ON)
target_compile_definitions(quarbor_app PRIVATE QUARBOR_VERSION="${PROJECT_VERSION}")
target_link_libraries(quarbor_app
    PUBLIC quarbor_views quarbor_io Qt6::Widgets Qt6::Network Threads::Threads)
# The hot loops are all in the core and the views, and this layer is half of a first build.
target_compile_options(quarbor_app PRIVATE $<$<CONFIG:Release>:-O1>)
target_precompile_headers(quarbor_app PRIVATE <QtWidgets> <deque> <functional> <map> <memory> <set> <variant>)

file(GLOB style CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/style/* ${PROJECT_SOURCE_DIR}/resources/replay/*)
qt_add_resources(quarbor_app style BASE ${PROJECT_SOURCE_DIR}/resources PREFIX / FILES ${style})
qt_add_resources(quarbor_app welcome BASE ${PROJECT_SOURCE_DIR}/resources PREFIX /
    FILES ${PROJECT_SOURCE_DIR}/resources/welcome.json)
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(quarbor_app manual BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${manual})
file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*)
qt_add_resources(quarbor_app lessons BASE ${PROJECT_SOURCE_DIR}/resources PREFIX / FILES ${lessons})
file(GLOB puzzles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/puzzles/*.json ${PROJECT_SOURCE_DIR}/puzzles/*/*.*)
qt_add_resources(quarbor_app puzzles BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${puzzles})

add_executable(quarbor main.cpp)
target_link_libraries(quarbor PRIVATE quarbor_app)

# MiniZinc finds the solver here. The paths inside are relative, so the folder works under any prefix.
set(minizinc ${PROJECT_SOURCE_DIR}/resources/minizinc)
foreach(name quarbor quarbor-window)
    configure_file(${minizinc}/${name}.msc ${CMAKE_BINARY_DIR}/share/minizinc/solvers/${name}.msc @ONLY)
endforeach()
file(GLOB library CONFIGURE_DEPENDS RELATIVE ${minizinc}/library ${minizinc}/library/*.mzn)
foreach(name ${library})
    configure_file(${minizinc}/library/${name} ${CMAKE_BINARY_DIR}/share/minizinc/quarbor/${name} COPYONLY)
endforeach()
