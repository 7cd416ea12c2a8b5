pd_test(flow pd_bench)
