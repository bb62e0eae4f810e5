# Writes the generated examples again: build/bin/generate_puzzles puzzles
add_executable(generate_puzzles EXCLUDE_FROM_ALL generate.cpp)
target_link_libraries(generate_puzzles PRIVATE quarbor_io)
