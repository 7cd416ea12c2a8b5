file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(paneldrive ${sources})
target_compile_definitions(paneldrive PRIVATE PD_VERSION="${PROJECT_VERSION}" PD_LIBDIR="${CMAKE_INSTALL_LIBDIR}")
target_compile_options(paneldrive PRIVATE -O1)  # nothing here is hot, and CLI11 is slow to optimise
target_link_libraries(paneldrive PRIVATE pd_live pd_import pd_report CLI11::CLI11 pd_warnings)
# Otherwise CMake pads the path with empty entries, and libraries are looked for in the user's working folder.
set_target_properties(paneldrive PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                            BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN/../${CMAKE_INSTALL_LIBDIR})
install(TARGETS paneldrive)
