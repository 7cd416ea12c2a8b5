pd_test(ddc pd_ddc)
