pd_test(settings pd_settings)
