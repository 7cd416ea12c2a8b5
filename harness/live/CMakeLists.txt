pd_library(live pd_bench ${CMAKE_DL_LIBS})
