pd_test(catalogue pd_import pd_api)
