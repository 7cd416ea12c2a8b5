`default_nettype none
// Reads each of pd_fetch's bursts from AXI4. It is always ready, so it never holds the memory up.
module pd_axi_reader (
    input  wire        clk,
    input  wire        rst,  // synchronous, active high
    // See pd_fetch
    input  wire        i_request,
    input  wire [29:0] i_address,
    input  wire [7:0]  i_length,
    output reg         o_valid,
    output reg  [31:0] o_data,
    output reg         o_error,
    output reg         o_last,
    output wire [0:0]  m_axi_arid,
    output wire [31:0] m_axi_araddr,
    output wire [7:0]  m_axi_arlen,
    output wire [2:0]  m_axi_arsize,
    output wire [1:0]  m_axi_arburst,
    output wire [3:0]  m_axi_arcache,
    output wire [2:0]  m_axi_arprot,
    output reg         m_axi_arvalid,
    input  wire        m_axi_arready,
    input  wire [0:0]  m_axi_rid,
    input  wire [31:0] m_axi_rdata,
    input  wire [1:0]  m_axi_rresp,
    input  wire        m_axi_rlast,
    input  wire        m_axi_rvalid,
    output wire        m_axi_rready
);
    localparam [2:0] FOUR_BYTES = 2, UNPRIVILEGED_NON_SECURE_DATA = 2;
    localparam [1:0] INCR = 1;
    localparam [3:0] BUFFERABLE_AND_MODIFIABLE = 3;

    wire [1:0] unused_inputs = {m_axi_rid, m_axi_rresp[0]};

    initial m_axi_arvalid = 1'b0;  // a slave may look before the first clock of reset
    always @(posedge clk) begin
        m_axi_arvalid <= !rst && (i_request || (m_axi_arvalid && !m_axi_arready));
        {o_valid, o_data, o_error, o_last} <= {m_axi_rvalid, m_axi_rdata, m_axi_rresp[1], m_axi_rlast};
    end

    assign m_axi_arid    = 1'b0;
    assign m_axi_araddr  = {i_address, 2'd0};
    assign m_axi_arlen   = i_length;
    assign m_axi_arsize  = FOUR_BYTES;
    assign m_axi_arburst = INCR;
    assign m_axi_arcache = BUFFERABLE_AND_MODIFIABLE;
    assign m_axi_arprot  = UNPRIVILEGED_NON_SECURE_DATA;
    assign m_axi_rready  = 1'b1;
endmodule
`default_nettype wire
