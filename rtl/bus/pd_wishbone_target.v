`default_nettype none
// A Wishbone B4 slave in front of pd_registers. It answers in the next clock, and stalls meanwhile,
// which suits both a classic master and a pipelined one.
module pd_wishbone_target (
    input  wire        clk,
    input  wire        rst,  // synchronous, active high
    input  wire        s_wb_cyc,
    input  wire        s_wb_stb,
    input  wire        s_wb_we,
    input  wire [11:0] s_wb_adr,  // in bytes
    input  wire [3:0]  s_wb_sel,
    input  wire [31:0] s_wb_dat_w,
    output reg  [31:0] s_wb_dat_r,
    output wire        s_wb_ack,
    output wire        s_wb_err,
    output wire        s_wb_stall,
    output wire [9:0]  o_address,
    output wire [3:0]  o_write,
    output wire [31:0] o_data,
    input  wire [31:0] i_data,
    input  wire        i_mapped
);
    wire [1:0] unused_byte = s_wb_adr[1:0];

    reg  answering, mapped;
    wire taken = s_wb_cyc && s_wb_stb && !answering;
    initial answering = 1'b0;  // a master may look before the first clock of reset
    always @(posedge clk) begin
        answering  <= taken && !rst;
        mapped     <= i_mapped;
        s_wb_dat_r <= i_data;
    end

    assign s_wb_stall = answering;
    assign s_wb_ack   = answering && s_wb_cyc && mapped;
    assign s_wb_err   = answering && s_wb_cyc && !mapped;
    assign o_address  = s_wb_adr[11:2];
    assign o_write    = taken && s_wb_we ? s_wb_sel : 4'd0;
    assign o_data     = s_wb_dat_w;
endmodule
`default_nettype wire
