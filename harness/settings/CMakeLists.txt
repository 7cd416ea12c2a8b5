pd_library(settings pd_spec pd_formats)
