pd_test(flow pd_netlist)
