pd_test(bench pd_bench pd_report)
