pd_test(wave pd_wave pd_picture)
