pd_test(cli pd_picture)
