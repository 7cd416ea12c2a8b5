pd_library(netlist pd_base)
