pd_library(vpanel pd_spec pd_picture)
