pd_test(formats pd_import)
