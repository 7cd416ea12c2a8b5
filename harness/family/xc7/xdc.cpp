#include "family/xc7/xdc.h"

#include <fmt/core.h>

#include "family/clock_plan.h"

namespace paneldrive {
namespace {

// An XDC has no `if`, so the lines for what an export may lack are -quiet. Each exception names its own
// registers: one between whole clocks would hide the user's crossings too.
constexpr const char* xdcCrossings = R"(
# Each of these synchronisers is cleared from another clock, and times the release itself.
# The last is only in an LVDS PHY.
set_false_path -to [get_pins -hier -filter \
    {NAME =~ *u_core/*u_run/settling_reg*/CLR || NAME =~ *u_core/*u_run/o_level_reg*/CLR}]
set_false_path -to [get_pins -hier -filter \
    {NAME =~ *u_power/u_ready/settling_reg*/CLR || NAME =~ *u_power/u_ready/o_level_reg*/CLR}]
set_false_path -quiet -to [get_pins -quiet -hier -filter \
    {NAME =~ *u_phy/u_start/settling_reg*/CLR || NAME =~ *u_phy/u_start/o_level_reg*/CLR}]

# This part is for --bus, and does nothing in another export. Each signal must reach its synchroniser
# within the shortest period of the three clocks, because some are the bits of a Gray count.
# Do not add a false path or clock groups between clk_bus and the other two: they would override it.
set pd_bus_period [get_property -min PERIOD [get_clocks -of_objects [get_pins -hier -filter \
    {NAME =~ *u_core/*u_run/settling_reg*/C || NAME =~ *u_control/u_to_*/settling_reg*/C}]]]
set pd_bus_crossings [get_pins -quiet -hier -filter \
    {NAME =~ *u_control/u_to_*/settling_reg*/D || NAME =~ *u_memory/*u_to_*/settling_reg*/D}]
set_max_delay -quiet -datapath_only -from [all_clocks] -to $pd_bus_crossings $pd_bus_period
# A small ring is built from LUTs, and its words then cross outside a block RAM.
set pd_ring_writes [get_pins -quiet -hier -filter {NAME =~ *u_memory/u_ring/writes*_reg*/C}]
set pd_ring_word [get_pins -quiet -hier -filter {NAME =~ *u_memory/u_ring/*word_reg*/D}]
set_max_delay -quiet -datapath_only -from [get_clocks -quiet -of_objects $pd_ring_writes] \
    -to $pd_ring_word $pd_bus_period

# The rest is for the FIFO of --input axis, and does nothing in another export.
# Do not add a false path or clock groups between clk_stream and clk_link: they would override it.
# pd_period is the shorter of those two clocks' periods.
set pd_period [get_property -min PERIOD [get_clocks -of_objects [get_pins -hier -filter \
    {NAME =~ *u_core/*u_run/settling_reg*/C || NAME =~ *u_stream/u_fifo/clear_reg/C}]]]

# The bits of a Gray count must arrive within a period. Its top bit may be shared with the binary count.
set pd_writes [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/writes*_reg*/C}]
set pd_writes_seen [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/u_writes/settling_reg*/D}]
set_max_delay -quiet -datapath_only -from $pd_writes -to $pd_writes_seen $pd_period
set_bus_skew -quiet -from $pd_writes -to $pd_writes_seen $pd_period
set pd_reads [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/reads*_reg*/C}]
set pd_reads_seen [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/u_reads/settling_reg*/D}]
set_max_delay -quiet -datapath_only -from $pd_reads -to $pd_reads_seen $pd_period
set_bus_skew -quiet -from $pd_reads -to $pd_reads_seen $pd_period

# A small FIFO is built from LUTs, and its words then cross outside a block RAM.
set pd_word [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/o_data_reg*/D}]
set_max_delay -quiet -datapath_only -from [get_clocks -quiet -of_objects $pd_writes] -to $pd_word $pd_period

# Nothing on the read side moves until a write has crossed, so the release of its reset needs no timing.
set_false_path -quiet -to [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/u_writes/*_reg*/CLR}]
set_false_path -quiet -to [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/reads*_reg*/CLR}]
set_false_path -quiet -to [get_pins -quiet -hier -filter {NAME =~ *u_stream/u_fifo/o_valid_reg/CLR}]
)";

}  // namespace

std::string xdcText(const ClockPlan& clocks) {
    return fmt::format(
               "# Vivado must read this after your own clocks.\n\n"
               "# If your top has no port clk_ref, this does nothing, and that clock is yours to define.\n"
               "create_clock -quiet -name clk_ref -period {:.3f} [get_ports -quiet clk_ref]\n"
               "# From it and the MMCM's dividers, Vivado derives clk_link, {}{}.\n",
               1e9 / clocks.referenceHz, megahertz(clocks.linkHz),
               clocks.fastHz == 0 ? "" : ", and the bit clock, " + megahertz(clocks.fastHz)) +
           xdcCrossings;
}

}  // namespace paneldrive
