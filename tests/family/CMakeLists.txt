pd_test(family pd_bench)
