pd_test(base)
