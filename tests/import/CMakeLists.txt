pd_test(import pd_import)
