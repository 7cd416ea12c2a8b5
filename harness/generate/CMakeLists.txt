pd_library(generate pd_board)
