pd_test(vpanel pd_vpanel pd_report)
