// Our SB_IO, renamed our_io, against yosys's: as a DDR output and as a registered one.
`timescale 1ps / 1ps
module sb_io_bench;
    reg        clk = 0, d0 = 0, d1 = 0;
    wire [1:0] ours, theirs;
    int        compared = 0, wrong = 0;

    for (genvar n = 0; n < 2; n++) begin : gen_type
        localparam [5:0] TYPE = n == 0 ? 6'b010001 : 6'b010101;
        our_io #(.PIN_TYPE(TYPE)) u_ours (
            .PACKAGE_PIN(ours[n]), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1), .D_OUT_0(d0), .D_OUT_1(d1)
        );
        SB_IO #(.PIN_TYPE(TYPE)) u_theirs (
            .PACKAGE_PIN(theirs[n]), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1), .D_OUT_0(d0), .D_OUT_1(d1)
        );
    end

    initial begin
        for (int edges = 0; edges < 2000; edges++) begin
            #10 clk = !clk;
            repeat (2) begin  // the inputs move between the edges too
                #10 if (edges > 2) compared++;
                if (edges > 2 && ours !== theirs) wrong++;
                {d0, d1} = $random;
            end
        end
        if (wrong == 0 && compared > 3000) $display("PASS");
        $finish;
    end
endmodule
