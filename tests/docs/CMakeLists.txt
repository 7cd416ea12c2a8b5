# pd_docs_test(NAME SCRIPT [arguments...])
function(pd_docs_test name script)
    add_test(NAME "docs: ${name}" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
    set_tests_properties("docs: ${name}" PROPERTIES LABELS docs TIMEOUT 900)
endfunction()

foreach(page builder/tutorial integrator/tutorial integrator/stream integrator/fusesoc reference/panel-files
             verifier/tutorial verifier/ci)
    pd_docs_test(${page} follow.py $<TARGET_FILE:paneldrive> ${PROJECT_SOURCE_DIR}/docs/${page}.md)
endforeach()
pd_docs_test("links" links.py)
pd_docs_test("a broken page fails" broken_pages.py $<TARGET_FILE:paneldrive>)
