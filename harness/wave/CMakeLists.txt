pd_library(wave pd_base pd_spec)
