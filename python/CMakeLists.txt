# What pip builds: the whole product, installed inside the Python package.
cmake_minimum_required(VERSION 3.20)
project(paneldrive_wheel LANGUAGES CXX)

set(PANELDRIVE_BUILT "" CACHE PATH "A finished build to pack, in place of a new one")
if(PANELDRIVE_BUILT)
    install(SCRIPT ${PANELDRIVE_BUILT}/cmake_install.cmake)
else()
    set(PANELDRIVE_TESTS OFF CACHE BOOL "")
    set(CMAKE_INSTALL_LIBDIR lib)
    add_subdirectory(.. product)
endif()

# In a folder of its own, because CMake installs a folder's own files before its subfolders'.
add_subdirectory(bundle)
