find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
include(Catch)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(pd_test_support STATIC ${support_sources})
target_include_directories(pd_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(pd_test_support PRIVATE PD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                   PD_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(pd_test_support PUBLIC -O0)  # Catch's macros are slow to optimise
target_link_libraries(pd_test_support PUBLIC Catch2::Catch2 rapidcheck nlohmann_json::nlohmann_json
                                             pd_formats pd_warnings)

# pd_test(NAME [libraries...]) makes one test program of every source in this folder.
function(pd_test name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE pd_test_support ${ARGN})
    # Beside the program, so that both find the same data.
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_dependencies(test_${name} paneldrive)
    catch_discover_tests(test_${name} TEST_PREFIX "${name}: " PROPERTIES LABELS ${name} TIMEOUT 900)
endfunction()

# pd_script_test(NAME SCRIPT [arguments...]) runs a script of this folder, and labels the test as pd_test() does.
function(pd_script_test name script)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME label)
    add_test(NAME "${label}: ${name}" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
    set_tests_properties("${label}: ${name}" PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

# pd_verilate_export(TARGET PANEL_FILE OPTIONS export options... [VERILATOR arguments...]) makes a model of an export.
function(pd_verilate_export target panel)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "OPTIONS;VERILATOR")
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
    add_custom_command(
        OUTPUT ${folder}/paneldrive_top.v
        COMMAND paneldrive export ${panel} ${arg_OPTIONS} --ref-clock 1 -o ${folder}
        DEPENDS paneldrive ${PD_VERILOG} ${panel}
        VERBATIM)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    pd_verilate(${target} ${folder}/paneldrive_top.v -y ${folder} ${arg_VERILATOR})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file ${folders})
    cmake_path(GET list_file PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
