# Each model serves any panel. They differ in the hardware that they leave out, for speed.
set(core sim/pd_sim_core.v ADAPTER core_adapter.h)
pd_verilate(PlainCore ${core} -GPIXELS=1 -GEXTRAS=0)
pd_verilate(FullCore ${core} -GPIXELS=2)
pd_verilate(PlainLink ${core} -GPIXELS=1 -GEXTRAS=0 -GSEQUENCER=0)
pd_verilate(FullLink ${core} -GPIXELS=2 -GSEQUENCER=0)
pd_verilate(PixelPort ${core} -GPIXELS=2 -GPICTURE=1 -GLATENCY=1)

pd_library(bench pd_base pd_generate pd_vpanel pd_wave pd_model pd_verilated)
target_link_libraries(pd_bench PRIVATE PlainCore FullCore PlainLink FullLink PixelPort)
