# A RISC-V SoC with a display, for a ULX3S and Sipeed's 4.3 inch panel. docs/integrator/soc.md describes it.
#   make            simulates it, and saves what the virtual panel saw as build/frame1.png and so on
#   make bitstream  makes build/top.bit
BUILD   ?= build
CROSS   ?= riscv64-unknown-elf-
NEXTPNR ?= nextpnr-ecp5
ECPPACK ?= ecppack
PICORV32 ?= $(or $(shell python3 -c 'import pythondata_cpu_picorv32 as p; print(p.data_location)'), \
                 $(error run: pip install pythondata-cpu-picorv32))/picorv32.v

EXPORT  := $(BUILD)/lcd/lcd.v
SOURCES  = top.v ram.v $(PICORV32)
VERILATOR = verilator $(shell paneldrive flags verilator) picorv32.vlt --timescale 1ns/1ps --top-module bench \
            -F $(BUILD)/lcd/lcd.f -F $(BUILD)/lcd/lcd.cells.f bench.v $(SOURCES)

.PHONY: sim bitstream lint
.DELETE_ON_ERROR:
sim: $(BUILD)/obj_dir/Vbench $(BUILD)/firmware.hex
	cd $(BUILD) && obj_dir/Vbench

bitstream: $(BUILD)/top.bit

lint: $(EXPORT)
	$(VERILATOR) --lint-only --timing -Wall

$(EXPORT):
	paneldrive export sipeed-4.3 --bus wishbone --input memory --phy ecp5 --part LFE5U-25F --ref-clock 25 \
	    --name lcd -o $(@D)

$(BUILD)/firmware.hex: start.S firmware.c firmware.ld $(EXPORT)
	$(CROSS)gcc -march=rv32i -mabi=ilp32 -O2 -Wall -Wextra -Werror -ffreestanding -nostdlib -I$(BUILD)/lcd \
	    -T firmware.ld -Wl,--no-warn-rwx-segments start.S firmware.c -lgcc -o $(BUILD)/firmware.elf
	$(CROSS)objcopy -O binary $(BUILD)/firmware.elf $(BUILD)/firmware.bin
	od -An -v -tx4 -w4 --endian=little $(BUILD)/firmware.bin > $@

$(BUILD)/obj_dir/Vbench: bench.v top.v ram.v $(EXPORT)
	$(VERILATOR) --binary --Mdir $(@D)

$(BUILD)/top.bit: top.v ram.v ulx3s.lpf $(BUILD)/firmware.hex
	cd $(BUILD) && yosys -q -p 'synth_ecp5 -top top -json top.json' -f 'verilog -defer' $(abspath $(SOURCES)) lcd/*.v
	cat ulx3s.lpf $(BUILD)/lcd/lcd.lpf > $(BUILD)/top.lpf
	cd $(BUILD) && $(NEXTPNR) --quiet --25k --package CABGA381 --json top.json --lpf top.lpf --textcfg top.config \
	    --report report.json
	cd $(BUILD) && $(ECPPACK) top.config top.bit
