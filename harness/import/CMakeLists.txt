pd_library(import pd_formats)
