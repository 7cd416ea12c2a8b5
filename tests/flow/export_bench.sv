// Gives an exported top of 96 by 12 pixels a picture whose first column alone has a colour, and holds the
// words to a fixed vector. Define XY, AXIS or RGB, as it was exported.
module export_bench;
    localparam [23:0] COLOUR = {6'd44, 2'd0, 6'd21, 2'd0, 6'd50, 2'd0};
    localparam [20:0] COLOURED = {7'b1001100, 7'b1001010, 7'b1101100}, BLACK = {7'b1000000, 14'd0};

    reg         clk_ref = 0, clk_link = 0, rst = 1;
    wire        link_en, link_rst;
    wire [20:0] words;
    wire [6:0]  clock_word;
    int         column = 0, row = 0;
    always #500 clk_ref = !clk_ref;
    always #25 clk_link = link_en && !clk_link;
    initial #3000 rst = 0;

`ifdef XY
    wire [11:0] x;
    reg  [2:0]  was_first;
    always @(posedge clk_link) was_first <= {was_first[1:0], x == 0};
    paneldrive_top #(.LATENCY(3)) top (
        .o_x(x), .i_rgb0(was_first[2] ? COLOUR : 24'd0),
`elsif AXIS
    wire ready;
    always @(posedge clk_link) if (ready && !link_rst) begin
        column <= (column + 1) % 96;
        if (column == 95) row <= (row + 1) % 12;
    end
    paneldrive_top top (
        .clk_stream(clk_link), .rst_stream(link_rst), .s_axis_tdata(column == 0 ? COLOUR : 24'd0),
        .s_axis_tvalid(!link_rst), .s_axis_tready(ready), .s_axis_tuser(column == 0 && row == 0),
        .s_axis_tlast(column == 95),
`else
    always @(posedge clk_link) column <= link_rst ? 100 : (column + 1) % 116;
    paneldrive_top top (
        .i_de(column < 96), .i_hs(1'b0), .i_vs(1'b0), .i_rgb0(column == 0 ? COLOUR : 24'd0),
`endif
        .clk_ref(clk_ref), .rst(rst), .i_power_on(1'b1), .o_link_en(link_en), .i_link_ready(link_en),
        .clk_link(clk_link), .o_link_rst(link_rst), .o_lvds_data(words), .o_lvds_clock(clock_word)
    );

    wire [20:0] without_syncs = words & ~{7'b0110000, 14'd0};
    reg         was_active = 0;
    int         lines = 0, wrong = 0;
    always @(posedge clk_link) if (!link_rst) begin
        was_active <= words[20];
        if (words[20] && !was_active) lines++;
        if (words[20] && (without_syncs !== (was_active ? BLACK : COLOURED) || clock_word !== 7'b1100011)) wrong++;
    end

    initial begin
        #3_000_000 if (lines >= 24 && wrong == 0) $display("PASS");
        $finish;
    end
endmodule
