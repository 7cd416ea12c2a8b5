#include <fmt/core.h>

#include "cli/command.h"
#include "cli/panel_output.h"

namespace paneldrive {
namespace {

constexpr std::string_view blankPanelFile = R"(# A panel file, to fill in from the panel's datasheet.
# Replace every "?". Where the datasheet has more to say, take the # off a key and replace its example.
# Copy each row's min, typ and max as printed, and leave out those that the row lacks.
# Then run `paneldrive show` on this file: it marks whatever had to be assumed.
format = 1
name = ""  # left empty, it is this file's name

[link]
type = "?"      # "lvds", or "ttl" for parallel RGB
mapping = "?"   # LVDS: "jeida-18" on 3 data pairs; "vesa-24" or "jeida-24" on 4
                # parallel RGB: "rgb565", "rgb666" or "rgb888"
channels = "?"  # 1, or 2 if the panel takes odd and even pixels side by side
# de_only = false         # true if HS and VS must be held low
# de_active_low = false   # true if DE is low during the picture
# latch_edge = "falling"  # parallel RGB: the clock edge on which the panel takes data, or "rising"
# sync_only = false       # parallel RGB: true if the panel has no DE pin

[mode]
hactive = "?"  # the whole picture's width in pixels, on two channels too
vactive = "?"  # its height in lines
# hsync_positive = false  # true if the timing diagram has HS pulse high
# vsync_positive = false

[limits]
# The timing table, in link clocks and lines. The mode is made from its typical values.
# Each of these three rows can be deleted if the one under it is given.
clock_mhz = { min = "?", typ = "?", max = "?" }  # DCLK frequency
# frame_hz = { min = 55, typ = 60, max = 65 }    # refresh rate
h_total = { min = "?", typ = "?", max = "?" }    # horizontal period
# h_blank = { min = 62, typ = 256, max = 400 }   # all of a line that is not picture
v_total = { min = "?", typ = "?", max = "?" }    # vertical period
# v_blank = { min = 30, typ = 45, max = 170 }    # all of a frame that is not picture

# See in the timing diagram where the back porch starts. If it starts with the sync pulse, it is
# h_sync_plus_back, even where the table calls it "blanking". If it starts after the pulse, it is h_back.
# h_front = { min = 16, typ = 210, max = 354 }
# h_sync = { min = 1, max = 40 }
# h_back = { min = 6 }
# h_sync_plus_back = { typ = 46 }
# v_front = { min = 7, typ = 22, max = 147 }
# v_sync = { min = 1, max = 20 }
# v_back = { min = 3 }
# v_sync_plus_back = { typ = 23 }

# duty_percent = { min = 40, typ = 50, max = 60 }  # parallel RGB: the clock's time high
# setup_ns = { min = 8 }                           # data steady before the panel takes it
# hold_ns = { min = 8 }                            # and after

[power]
# Datasheets number these times in different ways, so go by the meaning.
# supply_volts = 3.3
# inrush_amps = 1.5
# t1_ms = { min = 0.5, max = 10 }  # the supply's rise
# t2_ms = { min = 0, max = 50 }    # supply on to signals on
# t5_ms = { min = 200 }            # signals on to backlight on
# t6_ms = { min = 200 }            # backlight off to signals off
# t3_ms = { min = 0, max = 50 }    # signals off to supply off
# t4_ms = { min = 1000 }           # supply off before a restart
# enable_pin = "disp"              # or "reset", if the panel has such a pin; it needs enable_ms
# enable_ms = { min = 10 }         # signals on to DISP high, or supply on to the end of reset

[backlight]
# pwm_hz = 200

# If the datasheet's pin table matches one of `paneldrive list connectors`, pin for pin, name it here.
# [connector]
# name = "laptop-40"
)";

class New : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("-o,--output", output_, "PANEL.toml", "The panel file to write; - is standard output");
        arguments.flag("--force", force_, "Overwrite the panel file if it exists");
        arguments.require("--output");
    }

    int run() override {
        writePanelFile(output_, blankPanelFile, force_);
        if (!isStandardOutput(output_))
            fmt::print("Wrote {}. Replace each \"?\" in it from the panel's datasheet.\n", output_);
        return exitPassed;
    }

private:
    std::string output_;
    bool force_ = false;
};

const Registration<New> newRegistration(90, "new", "Write a panel file to fill in from a datasheet");

}  // namespace
}  // namespace paneldrive
