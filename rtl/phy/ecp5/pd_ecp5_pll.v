`default_nettype none
// An ECP5 PLL. The VCO runs at clk_ref / IN_DIVIDE * FEEDBACK_DIVIDE * LOOP_DIVIDE.
// CLKOP only closes the loop, which leaves CLKOS free to divide the VCO by any number.
module pd_ecp5_pll #(
    parameter integer IN_DIVIDE       = 1,
    parameter integer FEEDBACK_DIVIDE = 9,
    parameter integer LOOP_DIVIDE     = 2,
    parameter integer OUT_DIVIDE      = 2
) (
    input  wire clk_ref,
    input  wire i_enable,  // low holds the PLL in reset
    output wire o_clk,
    output wire o_locked   // asynchronous
);
    wire feedback, locked;

    // The loop filter's settings are those that Project Trellis gives every PLL.
    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .CLKI_DIV(IN_DIVIDE), .CLKFB_DIV(FEEDBACK_DIVIDE), .FEEDBK_PATH("CLKOP"), .PLLRST_ENA("ENABLED"),
        .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(LOOP_DIVIDE), .CLKOP_CPHASE(LOOP_DIVIDE - 1),
        .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(OUT_DIVIDE), .CLKOS_CPHASE(OUT_DIVIDE - 1),
        .CLKOS2_ENABLE("DISABLED"), .CLKOS3_ENABLE("DISABLED")
    ) u_pll (
        .CLKI(clk_ref), .CLKFB(feedback), .RST(!i_enable), .STDBY(1'b0), .PLLWAKESYNC(1'b0),
        .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1),
        .ENCLKOP(1'b0), .ENCLKOS(1'b0), .CLKOP(feedback), .CLKOS(o_clk), .LOCK(locked)
    );

    assign o_locked = locked && i_enable;
endmodule
`default_nettype wire
