# The virtual panel in other people's benches, all through one wheel and one prefix that are installed first.
set(installed ${CMAKE_CURRENT_BINARY_DIR}/installed)
add_test(NAME "benches: install" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install ${PROJECT_BINARY_DIR} ${installed})
set_tests_properties("benches: install" PROPERTIES LABELS benches FIXTURES_SETUP installed TIMEOUT 900)

file(GLOB scripts CONFIGURE_DEPENDS *_test.py ../released/*_test.py)
foreach(script ${scripts})
    cmake_path(GET script STEM name)
    add_test(NAME "benches: ${name}" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${installed} ${script})
    set_tests_properties("benches: ${name}" PROPERTIES LABELS benches FIXTURES_REQUIRED installed TIMEOUT 900)
endforeach()
