`default_nettype none
// Tells whoever simulates an export why the panel stays dark, and keeps the short waits out of hardware.
module pd_dark_notice #(
    parameter integer SIM_SHORT_WAITS = 0,
    parameter integer SIGNALS_MS      = 0,  // from reset, with the real waits
    parameter integer BACKLIGHT_MS    = 0
);
    // Some synthesis tools define the macro, and the others obey the comments.
    localparam integer SIMULATED = 0
`ifndef SYNTHESIS
        // synthesis translate_off
        + 1
        // synthesis translate_on
`endif
        ;

    generate if (SIM_SHORT_WAITS != 0 && SIMULATED == 0) begin : gen_check
        pd_error_SIM_SHORT_WAITS_must_be_0_for_synthesis u_error ();
    end endgenerate

`ifndef SYNTHESIS
    // synthesis translate_off
    initial if (SIM_SHORT_WAITS == 0) begin
        $write("paneldrive: after a reset, the panel stays dark for at least %0d ms, ", BACKLIGHT_MS);
        $write("and gets no signals for %0d ms. ", SIGNALS_MS);
        $display("To skip that in simulation, set the top's SIM_SHORT_WAITS to 1.");
    end
    // synthesis translate_on
`endif
endmodule
`default_nettype wire
