# A project that was written for release 0.1.0. Never edit it: it must build against every later release.
cmake_minimum_required(VERSION 3.20)
project(user_bench LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(paneldrive 0.1 REQUIRED)
add_executable(user_bench bench.cpp)
target_link_libraries(user_bench PRIVATE paneldrive::paneldrive)
