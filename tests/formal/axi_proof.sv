// For any master and memory that keep AXI's rules, and whatever the display does meanwhile: the registers
// answer each access once and soon, and the reader's bursts are legal and are taken whole.
module axi_proof (
    input wire        clk, rst,
    input wire        awvalid, wvalid, bready, arvalid, rready,
    input wire [11:0] awaddr, araddr,
    input wire [31:0] wdata, base,
    input wire [3:0]  wstrb,
    input wire [5:0]  display,
    input wire        m_arready, m_rvalid, m_rlast, vblank, wanted, deep, room,
    input wire [1:0]  m_rresp, repeats,
    input wire [12:0] width, height,
    input wire [15:0] stride
);
    reg started = 0, steady = 0;
    always @(posedge clk) {started, steady} <= {started || rst, started && !rst};

    // ---- The registers

    wire        awready, wready, bvalid, arready, rvalid, mapped;
    wire [1:0]  bresp, rresp;
    wire [31:0] rdata, write_data, read_data;
    wire [9:0]  address;
    wire [3:0]  write;
    pd_axil_target target (
        .clk(clk), .rst(rst), .s_axil_awaddr(awaddr), .s_axil_awvalid(awvalid), .s_axil_awready(awready),
        .s_axil_wdata(wdata), .s_axil_wstrb(wstrb), .s_axil_wvalid(wvalid), .s_axil_wready(wready),
        .s_axil_bresp(bresp), .s_axil_bvalid(bvalid), .s_axil_bready(bready), .s_axil_araddr(araddr),
        .s_axil_arvalid(arvalid), .s_axil_arready(arready), .s_axil_rdata(rdata), .s_axil_rresp(rresp),
        .s_axil_rvalid(rvalid), .s_axil_rready(rready),
        .o_address(address), .o_write(write), .o_data(write_data), .i_data(read_data), .i_mapped(mapped)
    );
    pd_registers #(.MEMORY(1)) registers (
        .clk(clk), .rst(rst), .i_address(address), .i_write(write), .i_data(write_data), .o_data(read_data),
        .o_mapped(mapped), .i_width(width), .i_height(height), .i_first_base(base), .i_link_up(display[0]),
        .i_backlight(display[1]), .i_off(display[2]), .i_vblank(display[3]), .i_underflow(display[4]),
        .i_bus_error(display[5])
    );

    wire write_waits = awvalid && wvalid && !bvalid && !awready;
    wire read_waits  = arvalid && !rvalid && !arready;
    always @(posedge clk) if (started) begin
        if (!steady) assert (!awready && !arready && !bvalid && !rvalid);
        assert (awready == wready && write == (wready ? wstrb : 4'd0));
        assert (!(awready && bvalid) && !(arready && rvalid));
        if (steady) begin
            if ($past(awvalid && !awready)) assume (awvalid && $stable(awaddr));
            if ($past(wvalid && !wready)) assume (wvalid && $stable(wdata) && $stable(wstrb));
            if ($past(arvalid && !arready)) assume (arvalid && $stable(araddr));

            if (awready) assert (awvalid && wvalid && address == awaddr[11:2] && write_data == wdata);
            if (arready) assert (arvalid && address == araddr[11:2]);
            assert (bvalid == $past(awready || (bvalid && !bready)));
            assert (rvalid == $past(arready || (rvalid && !rready)));
            if ($past(awready)) assert (bresp == ($past(awaddr) < 48 ? 0 : 2));
            if ($past(arready)) assert (rresp == ($past(araddr) < 48 ? 0 : 2) && rdata == $past(read_data));
            if ($past(bvalid && !bready)) assert ($stable(bresp));
            if ($past(rvalid && !rready)) assert ($stable(rresp) && $stable(rdata));

            if ($past(write_waits)) assert (awready);
            if ($past(steady) && $past(read_waits) && $past(read_waits, 2)) assert (arready);

            cover ($past(bvalid && !bready) && bready && bresp == 2 && rvalid && rresp == 0 && rdata != 0);
        end
    end

    // ---- The reader

    wire        request, beat, beat_error, beat_last, m_arvalid, m_rready;
    wire [29:0] burst_address;
    wire [7:0]  burst_length, m_arlen;
    wire [31:0] m_araddr;
    pd_fetch #(.BURST(256)) fetch (
        .clk(clk), .rst(rst), .i_width(width), .i_height(height), .i_vblank(vblank), .i_wanted(wanted),
        .i_base(base), .i_stride(stride), .i_deep(deep), .i_repeats(repeats), .o_request(request),
        .o_address(burst_address), .o_length(burst_length), .i_valid(beat), .i_error(beat_error),
        .i_last(beat_last), .i_room(room)
    );
    pd_axi_reader reader (
        .clk(clk), .rst(rst), .i_request(request), .i_address(burst_address), .i_length(burst_length),
        .o_valid(beat), .o_error(beat_error), .o_last(beat_last), .m_axi_araddr(m_araddr),
        .m_axi_arlen(m_arlen), .m_axi_arvalid(m_arvalid), .m_axi_arready(m_arready), .m_axi_rid(1'b0),
        .m_axi_rdata(32'd0), .m_axi_rresp(m_rresp), .m_axi_rlast(m_rlast), .m_axi_rvalid(m_rvalid),
        .m_axi_rready(m_rready)
    );
    (* hierconn *) wire [1:0] \fetch.state ;

    reg [8:0] owed = 0;
    always @(posedge clk) begin
        if (m_rvalid) owed <= owed - 1;
        if (m_arvalid && m_arready) owed <= m_arlen + 1;
        if (rst) owed <= 0;
    end

    wire [2:0] stages = request + m_arvalid + (owed != 0) + (beat && beat_last && steady);
    always @(posedge clk) if (started) begin
        if (m_rvalid) assume (owed != 0 && m_rlast == (owed == 1));

        assert (m_rready);
        if (!steady) assert (!m_arvalid);
        if (steady && $past(m_arvalid && !m_arready)) assert (m_arvalid && $stable(m_araddr) && $stable(m_arlen));
        if (request || m_arvalid) assert (m_araddr[1:0] == 0 && m_araddr[11:2] + m_arlen < 1024);
        // One burst at a time, and the reader waits only while that burst is under way.
        assert (stages == (\fetch.state == 2) && \fetch.state != 3);

        cover (steady && $past(owed == 1 && !wanted && m_rresp == 2) && owed == 0 && m_arlen == 2);
        cover (m_arvalid && m_araddr[11:2] + m_arlen == 1023 && m_arlen == 255);
    end
endmodule
