pd_library(picture pd_base PNG::PNG)
