cmake_minimum_required(VERSION 3.20)
project(own_bench CXX)

# Of several Verilators, take the one on PATH.
execute_process(COMMAND verilator --getenv VERILATOR_ROOT OUTPUT_VARIABLE verilator_home OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(verilator REQUIRED HINTS ${verilator_home})
find_package(paneldrive REQUIRED)

add_executable(own_bench bench.cpp)
verilate(own_bench SOURCES xga_transmitter.v)
target_link_libraries(own_bench PRIVATE paneldrive::paneldrive)
