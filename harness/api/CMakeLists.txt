include(CMakePackageConfigHelpers)

add_library(pd_api SHARED simulated_panel.cpp)
target_include_directories(pd_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(pd_api PUBLIC cxx_std_17)
target_link_libraries(pd_api PRIVATE pd_import pd_vpanel pd_report pd_warnings)
set_target_properties(pd_api PROPERTIES OUTPUT_NAME paneldrive EXPORT_NAME paneldrive SOVERSION 0
                                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/paneldrive)
write_basic_package_version_file(paneldrive-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS pd_api EXPORT paneldrive)
install(DIRECTORY paneldrive TYPE INCLUDE)
install(EXPORT paneldrive NAMESPACE paneldrive:: FILE paneldrive-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/paneldrive-config-version.cmake DESTINATION ${package_folder})
