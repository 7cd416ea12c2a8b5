pd_test(ddc pd_bench)
