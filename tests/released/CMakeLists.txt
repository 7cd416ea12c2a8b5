pd_test(released pd_flow)
