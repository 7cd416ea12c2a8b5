pd_test(settings pd_generate)
