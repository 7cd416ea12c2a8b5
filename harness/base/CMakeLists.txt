pd_library(base Threads::Threads ${CMAKE_DL_LIBS})
