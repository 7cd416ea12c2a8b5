cmake_minimum_required(VERSION 3.20)
project(own_bench CXX)

find_package(verilator REQUIRED)
find_package(paneldrive REQUIRED)

add_executable(own_bench bench.cpp)
verilate(own_bench SOURCES xga_transmitter.v)
target_link_libraries(own_bench PRIVATE paneldrive::paneldrive)
