# The script `run` configures this folder as a project of its own, with clang. In the main build the fuzzers are
# only named, so that the linter sees them.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    cmake_minimum_required(VERSION 3.20)
    project(paneldrive_fuzz LANGUAGES CXX)
    set(CMAKE_CXX_STANDARD 20)
    set(PANELDRIVE_TESTS OFF CACHE BOOL "")
    add_compile_options(-fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow -fno-sanitize-recover=all
                        -g1 -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=fuzzer,address,undefined)
    add_subdirectory(../.. paneldrive EXCLUDE_FROM_ALL)
endif()

foreach(reader import catalogue panel vcd)
    add_executable(fuzz_${reader} EXCLUDE_FROM_ALL ${reader}_fuzzer.cpp)
    target_link_libraries(fuzz_${reader} PRIVATE pd_import pd_warnings)
endforeach()
target_link_libraries(fuzz_panel PRIVATE pd_generate)
target_link_libraries(fuzz_vcd PRIVATE pd_wave pd_vpanel)
