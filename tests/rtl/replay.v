// Plays recorded inputs into whole_link, from settings.hex and inputs.hex, and prints its pins.
module replay #(
    parameter integer STEPS = 1
);
    reg  [32*28-1:0] settings [0:0];
    reg  [5:0]       recording [0:STEPS-1];
    reg  [5:0]       inputs;
    wire             link_en;
    wire [2:0]       power;
    wire [9:0]       lvds;
    wire [51:0]      ttl;
    whole_link u_link (
        .clk_ref(inputs[0]), .clk_link(inputs[1]), .clk_fast(inputs[2]), .rst(inputs[3]),
        .i_power_on(inputs[4]), .i_link_ready(inputs[5]), .i_settings(settings[0]),
        .o_link_en(link_en), .o_power(power), .o_lvds(lvds), .o_ttl(ttl)
    );

    integer step;
    initial begin
        $readmemh("settings.hex", settings);
        $readmemh("inputs.hex", recording);
        for (step = 0; step < STEPS; step = step + 1) begin
            inputs = recording[step];
            #1 $display("%h %h %h %h", link_en, power, lvds, ttl);
        end
    end
endmodule
