pd_verilate(WholeLink tests/rtl/whole_link.v --x-initial unique --x-assign unique --x-initial-edge)
pd_test(rtl pd_settings WholeLink)

# pd_script_test(NAME SCRIPT [arguments...])
function(pd_script_test name script)
    add_test(NAME "rtl: ${name}" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
    set_tests_properties("rtl: ${name}" PROPERTIES LABELS rtl TIMEOUT 900)
endfunction()

file(GLOB benches CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_bench.v)
foreach(bench ${benches})
    string(REPLACE _bench.v "" name ${bench})
    pd_script_test("${name} bench" benches.py ${name})
endforeach()
pd_script_test("area" area.py)
pd_script_test("FuseSoC" fusesoc_core.py)

# cocotb lives in an environment of its own, which is on PATH only while the tests run.
add_test(NAME "rtl: cocotbext-axi" COMMAND sh -c [["$(cocotb-config --python-bin)" "$0"]]
                                           ${CMAKE_CURRENT_SOURCE_DIR}/axis_cocotb.py)
set_tests_properties("rtl: cocotbext-axi" PROPERTIES LABELS rtl TIMEOUT 900)
