pd_verilate(WholeLink tests/rtl/whole_link.v -y rtl/phy/generic --x-initial unique --x-assign unique --x-initial-edge)
pd_test(rtl pd_generate WholeLink)

file(GLOB benches CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_bench.v)
foreach(bench ${benches})
    string(REPLACE _bench.v "" name ${bench})
    pd_script_test("${name} bench" benches.py ${name})
endforeach()
pd_script_test("area" area.py)
pd_script_test("synchronisers" synchronisers.py)
pd_script_test("FuseSoC" fusesoc_core.py)

# cocotb lives in an environment of its own, which is on PATH only while the tests run.
add_test(NAME "rtl: cocotbext-axi" COMMAND sh -c [["$(cocotb-config --python-bin)" "$0"]]
                                           ${CMAKE_CURRENT_SOURCE_DIR}/axis_cocotb.py)
set_tests_properties("rtl: cocotbext-axi" PROPERTIES LABELS rtl TIMEOUT 900)

# A bad parameter stops elaboration, at a missing module whose name is the rule.
foreach(setting pd_core.PIXELS=3 pd_core.H_W=14 pd_core.V_W=14 pd_core.V_W=1 pd_link.PIXELS=0 pd_pattern.PIXELS=3
                pd_axis_in.PIXELS=3 pd_axis_in.DEPTH=2 pd_axis_in.DEPTH=500 pd_edid_rom.CLOCK_KHZ=11999
                pd_core.SYNC_ONLY=2 pd_link.DE_INVERT=2 pd_link.ENABLE_PINS=2
                pd_fetch.BURST=2 pd_fetch.BURST=48 pd_fetch.BURST=512 pd_memory_in.DEPTH=512 pd_memory_in.DEPTH=1000)
    cmake_path(GET setting STEM module)
    file(GLOB_RECURSE file ${PROJECT_SOURCE_DIR}/rtl/${module}.v)
    add_test(NAME "rtl: refuses ${setting}" COMMAND iverilog -tnull -yrtl -yrtl/bus -P${setting} ${file}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties("rtl: refuses ${setting}" PROPERTIES LABELS rtl PASS_REGULAR_EXPRESSION "pd_error_.*_must_")
endforeach()
