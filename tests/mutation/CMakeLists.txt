# `make mutate` is the whole run. This keeps it working, and checks the benches against the published faults.
add_test(NAME "mutation: published faults" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mutate.py --count 0 --jobs 1)
set_tests_properties("mutation: published faults" PROPERTIES LABELS mutation TIMEOUT 900)
