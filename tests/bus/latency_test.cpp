// A 1366x768 frame in r5g6b5, from a 100 MHz memory with a fixed latency into the virtual panel.
#include <deque>

#include "formats/panel_file.h"
#include "support/catch.h"
#include "support/exported_model.h"
#include "support/program.h"
#include "vpanel/virtual_panel.h"
#include "wxga_axi.h"
#include "wxga_wishbone.h"

namespace paneldrive::test {
namespace {

constexpr double busHz = 100e6;
constexpr std::uint32_t powerOffset = 0x08, statusOffset = 0x14, underflowBit = 2;

std::uint32_t storedAt(std::uint32_t address) { return address * 0x9E3779B1U; }

Image storedPicture(const Mode& mode) {
    Image picture(mode.hactive, mode.vactive);
    for (std::uint32_t n = 0; n < picture.pixels.size(); ++n) {
        const std::uint32_t half = storedAt(n / 2 * 4) >> (n % 2 * 16);
        picture.pixels[n] =
            (half >> 11 & 31) * 33 / 4 << 16 | (half >> 5 & 63) * 65 / 16 << 8 | (half & 31) * 33 / 4;
    }
    return picture;
}

/// The export on its bus. Each word comes `latency` clocks after it was asked for, or after the word before.
template <typename Model>
class MemoryRig {
public:
    explicit MemoryRig(int latency) : latency_(latency) {}

    Result run() {
        const Panel panel = loadPanel(sourceFolder() / "tests/bus/wxga.toml");
        VirtualPanel screen(panel, {.picture = stillPicture(storedPicture(panel.mode)),
                                    .driven = panel.mode,
                                    .pinsPresent = pin::link,
                                    .frameLimit = 2});
        start();
        const auto linkClock = [&] {
            pulse(top_, top_.clk_link);
            return top_.o_lvds_data;
        };
        feedLines(screen, panel, 2 * panel.mode.vtotal() + 40, linkClock, busHz, [&] { busClock(); });
        return screen.finish();
    }

    bool underflowed() { return (access(statusOffset, false) & underflowBit) != 0; }

private:
    static constexpr bool isAxi = requires(Model model) { model.m_axi_rlast; };
    struct Beat {
        std::int64_t due;
        std::uint32_t address;
        bool last;
    };

    void start() {
        top_.rst = top_.rst_bus = top_.i_power_on = 1;
        pulse(top_, top_.clk_ref);
        for (int clocks = 0; clocks < 4; ++clocks) busClock();
        top_.rst = top_.rst_bus = 0;
        access(powerOffset, true);
        awaitLink(top_);
    }

    /// Writes 1, or reads.
    std::uint32_t access(std::uint32_t offset, bool write) {
        if constexpr (isAxi) {
            top_.s_axil_awaddr = top_.s_axil_araddr = offset;
            top_.s_axil_wdata = top_.s_axil_wstrb = top_.s_axil_bready = top_.s_axil_rready = 1;
            top_.s_axil_awvalid = top_.s_axil_wvalid = write;
            top_.s_axil_arvalid = !write;
            for (int clocks = 0; clocks < 2; ++clocks) busClock();
            top_.s_axil_awvalid = top_.s_axil_wvalid = top_.s_axil_arvalid = 0;
            return top_.s_axil_rdata;
        } else {
            top_.s_wb_adr = offset;
            top_.s_wb_we = write;
            top_.s_wb_cyc = top_.s_wb_stb = top_.s_wb_dat_w = top_.s_wb_sel = 1;
            busClock();
            top_.s_wb_stb = 0;
            return top_.s_wb_dat_r;
        }
    }

    void busClock() {
        ++now_;
        const bool answers = !beats_.empty() && beats_.front().due <= now_;
        const Beat beat = answers ? beats_.front() : Beat{};
        if (answers) beats_.pop_front();
        if constexpr (isAxi) {
            top_.m_axi_arready = 1;
            top_.m_axi_rvalid = answers;
            top_.m_axi_rlast = beat.last;
            top_.m_axi_rdata = storedAt(beat.address);
            for (std::uint32_t n = 0; top_.m_axi_arvalid != 0 && n <= top_.m_axi_arlen; ++n)
                beats_.push_back({now_ + latency_, top_.m_axi_araddr + 4 * n, n == top_.m_axi_arlen});
        } else {
            top_.m_wb_ack = answers;
            top_.m_wb_dat_r = storedAt(beat.address);
            if (top_.m_wb_stb != 0) beats_.push_back({now_ + latency_, top_.m_wb_adr});
        }
        pulse(top_, top_.clk_bus);
    }

    int latency_;
    std::int64_t now_ = 0;
    std::deque<Beat> beats_;
    VerilatedContext context_;
    Model top_{&context_};
};

}  // namespace

TEMPLATE_TEST_CASE("1366x768 never underflows with up to 110 clocks of latency", "", wxga_wishbone,
                   wxga_axi) {
    MemoryRig<TestType> rig(GENERATE(40, 110));
    const Result result = rig.run();
    for (const Violation& violation : result.violations) FAIL_CHECK(violation.message);
    CHECK(result.measured.pixelsCompared == 2 * 1366 * 768);
    CHECK_FALSE(rig.underflowed());
}

TEMPLATE_TEST_CASE("A slower memory spoils the picture and says so, but not the timing", "", wxga_wishbone,
                   wxga_axi) {
    MemoryRig<TestType> rig(120);
    const Result result = rig.run();
    CHECK(rig.underflowed());
    CHECK(result.broke(Rule::PixelMismatch));
    CHECK(result.violations.size() == 1);
}

}  // namespace paneldrive::test
