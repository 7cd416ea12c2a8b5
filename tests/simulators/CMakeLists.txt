pd_test(simulators pd_picture)
