pd_library(bench pd_generate pd_vpanel pd_wave)
