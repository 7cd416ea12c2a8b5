# pd_verilate(TARGET FILE [ADAPTER header] [SETTLES] [verilator arguments...]) makes a library of the model class
# TARGET. An adapter is compiled with the model, and has its name as PD_MODEL.
# SETTLES drops Verilator's check for logic that oscillates, which costs a fifth of the speed of a model with several
# clock edges or resets. A model with one clock is up to a sixth faster with the check left in.
# Verilator's own verilate() compiles its runtime again for each model; this shares one copy.
find_program(VERILATOR verilator REQUIRED)
execute_process(COMMAND ${VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE VERILATOR_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

add_library(pd_verilated STATIC ${VERILATOR_ROOT}/include/verilated.cpp
                                ${VERILATOR_ROOT}/include/verilated_threads.cpp)
target_include_directories(pd_verilated SYSTEM PUBLIC ${VERILATOR_ROOT}/include ${VERILATOR_ROOT}/include/vltstd)
target_include_directories(pd_verilated PUBLIC ${PROJECT_SOURCE_DIR}/sim)
target_compile_options(pd_verilated PRIVATE -w)
target_link_libraries(pd_verilated PUBLIC Threads::Threads)

file(GLOB_RECURSE PD_VERILOG CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v ${PROJECT_SOURCE_DIR}/sim/*.v)
list(FILTER PD_VERILOG EXCLUDE REGEX "/sim/(panel|cells|unpack)/")  # no model holds them

function(pd_verilate target top)
    cmake_parse_arguments(PARSE_ARGV 2 arg SETTLES ADAPTER "")
    set(folder ${PROJECT_BINARY_DIR}/verilated/${target})
    add_custom_command(
        OUTPUT ${folder}/all.cc ${folder}/${target}.h
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
        COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
        COMMAND ${VERILATOR} --cc -O3 --prefix ${target} --Mdir ${folder} -y rtl ${arg_UNPARSED_ARGUMENTS} ${top}
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DADAPTER=${arg_ADAPTER} -DSETTLES=${arg_SETTLES}
                -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/gather.cmake
        DEPENDS ${PD_VERILOG} ${PROJECT_SOURCE_DIR}/${top} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/gather.cmake
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
        COMMENT "Verilating ${target}"
        VERBATIM)
    add_library(${target} STATIC ${folder}/all.cc ${folder}/${target}.h)
    target_include_directories(${target} SYSTEM PUBLIC ${folder})
    target_compile_definitions(${target} PRIVATE PD_MODEL=${target} PD_BUILT_IN)
    # Vector loads of flags that were stored a byte at a time stall, and cost a quarter of the speed.
    # Copies of a loop for each setting only crowd the registers.
    target_compile_options(${target} PRIVATE -w -O3 -fno-tree-vectorize -fno-unswitch-loops)
    target_link_libraries(${target} PUBLIC pd_verilated)
endfunction()
