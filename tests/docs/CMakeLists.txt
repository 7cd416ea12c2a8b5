foreach(page builder/tutorial integrator/tutorial integrator/live integrator/stream integrator/fusesoc reference/panel-files
             verifier/tutorial verifier/ci)
    pd_script_test(${page} follow.py $<TARGET_FILE:paneldrive> ${PROJECT_SOURCE_DIR}/docs/${page}.md)
endforeach()
pd_script_test("links" links.py)
pd_script_test("a broken page fails" broken_pages.py $<TARGET_FILE:paneldrive>)
