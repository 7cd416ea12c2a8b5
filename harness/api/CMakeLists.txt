include(CMakePackageConfigHelpers)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(pd_api SHARED ${sources})
target_include_directories(pd_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(pd_api PUBLIC cxx_std_17)
target_link_libraries(pd_api PRIVATE pd_import pd_vpanel pd_report pd_wave pd_warnings)
set_target_properties(pd_api PROPERTIES OUTPUT_NAME paneldrive EXPORT_NAME paneldrive SOVERSION 0
                                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The simulator that loads it has the VPI functions. Their header is the standard's, which Verilator ships.
file(GLOB sources CONFIGURE_DEPENDS vpi/*.cpp)
add_library(pd_vpi MODULE ${sources})
target_include_directories(pd_vpi PRIVATE ${PROJECT_SOURCE_DIR}/harness)
target_include_directories(pd_vpi SYSTEM PRIVATE ${VERILATOR_ROOT}/include/vltstd)
target_link_libraries(pd_vpi PRIVATE pd_api pd_warnings)
set_target_properties(pd_vpi PROPERTIES OUTPUT_NAME paneldrive PREFIX "" SUFFIX .vpi
                                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS pd_vpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})

# A wheel puts the libraries that these need beside them.
set_target_properties(pd_api pd_vpi PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(paneldrive.pc.in paneldrive.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/paneldrive.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/paneldrive)
write_basic_package_version_file(paneldrive-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS pd_api EXPORT paneldrive)
install(DIRECTORY paneldrive TYPE INCLUDE)
install(EXPORT paneldrive NAMESPACE paneldrive:: FILE paneldrive-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/paneldrive-config-version.cmake DESTINATION ${package_folder})
