pd_test(bitstream pd_bench)
