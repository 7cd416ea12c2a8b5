pd_test(formats)
