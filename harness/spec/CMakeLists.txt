pd_library(spec)
