pd_test(live pd_live pd_picture)
