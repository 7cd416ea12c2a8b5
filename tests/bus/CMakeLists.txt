foreach(bus wishbone axi-lite)
    string(REPLACE "-lite" "" name wxga_${bus})
    pd_verilate_export(${name} ${CMAKE_CURRENT_SOURCE_DIR}/wxga.toml OPTIONS --bus ${bus} --input memory
                       VERILATOR -GSIM_SHORT_WAITS=1 -GPATTERNS=0)
endforeach()
pd_test(bus pd_generate pd_vpanel pd_picture wxga_wishbone wxga_axi)
