pd_library(board pd_family pd_formats)
