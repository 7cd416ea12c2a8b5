foreach(bus wishbone axi-lite)
    string(REPLACE "-lite" "" name wxga_${bus})
    set(top ${CMAKE_CURRENT_BINARY_DIR}/${name}/paneldrive_top.v)
    add_custom_command(
        OUTPUT ${top}
        COMMAND paneldrive export ${CMAKE_CURRENT_SOURCE_DIR}/wxga.toml --bus ${bus} --input memory --ref-clock 1
                -o ${name}
        DEPENDS paneldrive ${PD_VERILOG} wxga.toml
        VERBATIM)
    file(RELATIVE_PATH top ${PROJECT_SOURCE_DIR} ${top})
    pd_verilate(${name} ${top} -y rtl/bus -y rtl/export -GSIM_SHORT_WAITS=1 -GPATTERNS=0)
endforeach()
pd_test(bus pd_generate pd_vpanel pd_picture wxga_wishbone wxga_axi)
