# One executable for each layer. Each file holds one test class, and is one CTest test named after it.
function(quarbor_tests layer)
    file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE quarbor_test_support ${ARGN})
    target_precompile_headers(${layer}_tests PRIVATE <QTest> <algorithm> <functional> <map> <set> <variant>)
    set_target_properties(${layer}_tests PROPERTIES AUTOMOC ON UNITY_BUILD ${QUARBOR_UNITY} UNITY_BUILD_BATCH_SIZE 6
        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
    foreach(source ${sources})
        cmake_path(GET source STEM name)
        add_test(NAME ${layer}/${name} COMMAND ${layer}_tests ${name})
        set_tests_properties(${layer}/${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 600
            SKIP_REGULAR_EXPRESSION "Totals: [0-9]+ passed, 0 failed, [1-9][0-9]* skipped")
    endforeach()
endfunction()

quarbor_library(quarbor_test_support support)
target_link_libraries(quarbor_test_support PUBLIC quarbor_io Qt6::Test Qt6::Widgets)
target_compile_definitions(quarbor_test_support PUBLIC QUARBOR_PUZZLES="${PROJECT_SOURCE_DIR}/puzzles/"
    QUARBOR_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data/" QUARBOR_SOLVERS="${CMAKE_BINARY_DIR}/share/minizinc/solvers/")

quarbor_tests(core)
quarbor_tests(views quarbor_views)
quarbor_tests(app quarbor_app)
add_dependencies(app_tests quarbor)
# Empty unless it is built with ThreadSanitizer. The tests also run the program, so that needs it too.
add_library(thread_handoffs OBJECT sanitizers/thread_handoffs.cpp)
target_link_libraries(thread_handoffs PRIVATE Qt6::Core)
target_link_libraries(app_tests PRIVATE thread_handoffs)
if(QUARBOR_SANITIZE STREQUAL thread)
    target_link_libraries(quarbor PRIVATE thread_handoffs)
endif()
# These cases do little work themselves, and compile far faster unoptimised.
target_compile_options(views_tests PRIVATE -O0)
target_compile_options(app_tests PRIVATE -O0)
target_compile_options(core_tests PRIVATE -O1)

# `./run bench` runs these.
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(benchmarks ${benchmarks})
target_link_libraries(benchmarks PRIVATE quarbor_app Eigen3::Eigen)
target_compile_definitions(benchmarks PRIVATE QUARBOR_PROGRAM="$<TARGET_FILE:quarbor>"
    QUARBOR_BENCHMARK_MODELS="${CMAKE_CURRENT_SOURCE_DIR}/benchmarks/models"
    QUARBOR_SOLVERS="${CMAKE_BINARY_DIR}/share/minizinc/solvers/")
set_target_properties(benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(benchmarks quarbor)

# Without libFuzzer it is still compiled, so that it cannot rot.
if(QUARBOR_FUZZ)
    # The reader of saved runs, without the rest of the window.
    set(app ${PROJECT_SOURCE_DIR}/app)
    add_executable(fuzz_readers fuzz/readers.cpp ${app}/storage/saved_run_reader.cpp ${app}/storage/saved_run_writer.cpp
        ${app}/storage/old_runs.cpp ${app}/storage/run_fields.cpp ${app}/storage/run_model.cpp
        ${app}/session/edits.cpp ${app}/options/schema.cpp ${app}/options/setting.cpp)
    target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
else()
    add_library(fuzz_readers OBJECT fuzz/readers.cpp)
endif()
target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR}/app ${PROJECT_SOURCE_DIR}/views)
target_link_libraries(fuzz_readers PRIVATE quarbor_io Qt6::Gui)
