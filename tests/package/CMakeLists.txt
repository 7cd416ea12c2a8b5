pd_test(package pd_api)
