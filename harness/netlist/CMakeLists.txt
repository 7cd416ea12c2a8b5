pd_library(netlist pd_base pd_flow pd_model pd_picture pd_vpanel)
