set(exported ${CMAKE_CURRENT_BINARY_DIR}/exported)
add_custom_command(
    OUTPUT ${exported}/paneldrive_top.v
    COMMAND paneldrive export n150x6-l03 --input axis --ref-clock 1 -o ${exported}
    DEPENDS paneldrive ${PD_VERILOG} ${PROJECT_SOURCE_DIR}/panels/n150x6-l03.toml
    VERBATIM)
file(RELATIVE_PATH exported ${PROJECT_SOURCE_DIR} ${exported})

pd_verilate(StreamDisplay ${exported}/paneldrive_top.v -y rtl/export)
pd_verilate(FrameBuffer examples/frame_buffer/frame_buffer.v)
pd_verilate(Painter examples/frame_buffer/painter.v)
pd_verilate(BouncingBox examples/bouncing_box/bouncing_box.v)
pd_test(examples pd_generate pd_vpanel pd_picture StreamDisplay FrameBuffer Painter BouncingBox)
