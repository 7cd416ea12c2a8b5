# Each core serves any panel. They differ in the hardware that they leave out, for speed.
set(core sim/pd_sim_core.v ADAPTER core_adapter.h)
pd_verilate(PlainCore ${core} SETTLES -GPIXELS=1 -GEXTRAS=0)
pd_verilate(FullCore ${core} SETTLES -GPIXELS=2 -GPICTURE=1)
pd_verilate(PlainLink ${core} -GPIXELS=1 -GEXTRAS=0 -GSEQUENCER=0)
pd_verilate(FullLink ${core} -GPIXELS=2 -GSEQUENCER=0)
pd_verilate(EdidRom12 rtl/pd_edid_rom.v -GCLOCK_KHZ=12000)
pd_verilate(EdidRom25 rtl/pd_edid_rom.v -GCLOCK_KHZ=25000)

pd_library(model pd_base pd_spec pd_toolchain)
target_include_directories(pd_model PUBLIC ${PROJECT_SOURCE_DIR}/sim)
target_link_libraries(pd_model PRIVATE PlainCore FullCore PlainLink FullLink EdidRom12 EdidRom25)
