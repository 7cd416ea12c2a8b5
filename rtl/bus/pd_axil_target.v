`default_nettype none
// An AXI4-Lite slave in front of pd_registers. It takes one access at a time, and reads and writes take turns.
module pd_axil_target (
    input  wire        clk,
    input  wire        rst,  // synchronous, active high
    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [3:0]  s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output reg  [1:0]  s_axil_bresp,
    output reg         s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output reg  [31:0] s_axil_rdata,
    output reg  [1:0]  s_axil_rresp,
    output reg         s_axil_rvalid,
    input  wire        s_axil_rready,
    output reg  [9:0]  o_address,
    output wire [3:0]  o_write,
    output wire [31:0] o_data,
    input  wire [31:0] i_data,
    input  wire        i_mapped
);
    localparam [1:0] OKAY = 0, SLVERR = 2;

    wire [3:0] unused_bytes = {s_axil_awaddr[1:0], s_axil_araddr[1:0]};

    reg        writing, reading;
    wire       write    = s_axil_awvalid && s_axil_wvalid && !s_axil_bvalid && !writing;
    wire       read     = s_axil_arvalid && !s_axil_rvalid && !reading && !write;
    wire [1:0] response = i_mapped ? OKAY : SLVERR;

    // A master may look before the first clock of reset.
    initial {writing, reading, s_axil_bvalid, s_axil_rvalid} = 4'd0;

    always @(posedge clk) begin
        writing   <= write;
        reading   <= read;
        o_address <= write ? s_axil_awaddr[11:2] : s_axil_araddr[11:2];

        s_axil_bvalid <= writing || (s_axil_bvalid && !s_axil_bready);
        s_axil_rvalid <= reading || (s_axil_rvalid && !s_axil_rready);
        if (writing) s_axil_bresp <= response;
        if (reading) {s_axil_rresp, s_axil_rdata} <= {response, i_data};

        if (rst) {writing, reading, s_axil_bvalid, s_axil_rvalid} <= 4'd0;
    end

    assign s_axil_awready = writing;
    assign s_axil_wready  = writing;
    assign s_axil_arready = reading;
    assign o_write        = writing ? s_axil_wstrb : 4'd0;
    assign o_data         = s_axil_wdata;
endmodule
`default_nettype wire
