pd_test(vpanel pd_vpanel)
