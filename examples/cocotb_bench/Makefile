SIM                 ?= icarus
VERILOG_SOURCES     := $(CURDIR)/moving_bar.v
COCOTB_TOPLEVEL     := moving_bar
COCOTB_TEST_MODULES := moving_bar_bench

include $(shell cocotb-config --makefiles)/Makefile.sim
