#include "formats/panel_writer.h"

#include <sstream>
#include <utility>

#include "base/text.h"
#include "formats/panel_file.h"

namespace paneldrive {
namespace {

std::string tomlRange(const Range& range) {
    std::vector<std::string> ends;
    if (range.min)
        ends.push_back(fmt::format("{} = {}", range.aboveMin ? "over" : "min", decimal(*range.min)));
    if (range.max) ends.push_back("max = " + decimal(*range.max));
    return "{ " + joined(ends) + " }";
}

class Writer {
public:
    explicit Writer(const Panel& panel) : panel_(panel) {}

    void line(const std::string& text) { text_ += text + '\n'; }

    void comment(const std::string& text) {
        constexpr std::size_t width = 100;
        std::istringstream words(oneLine(text));
        std::string row = "#";
        for (std::string word; words >> word; row += ' ' + word) {
            if (row.size() + word.size() >= width) line(std::exchange(row, "#"));
        }
        line(row);
    }

    void open(const std::string& table, const std::string& remark = "") {
        close();
        table_ = table;
        line(remarked("\n[" + table + "]", remark, 1));
    }

    template <typename Value>
    void key(std::string_view name, const Value& value, std::string_view remark = "") {
        line(remarked(fmt::format("{} = {}", name, value), remark, 0));
        if (panel_.assumed.contains(fmt::format("{}.{}", table_, name))) assumed_.push_back(inQuotes(name));
    }

    template <typename Table, typename Fields>
    void ranges(const Table& table, const Fields& fields) {
        for (const auto& [name, member, meaning] : fields) {
            if ((table.*member).given()) key(name, tomlRange(table.*member), meaning);
        }
    }

    std::string finish() {
        close();
        return std::move(text_);
    }

private:
    static std::string remarked(const std::string& text, std::string_view remark, std::size_t unseen) {
        return remark.empty() ? text : fmt::format("{:<{}}  # {}", text, 40 + unseen, remark);
    }

    void close() {
        if (!assumed_.empty()) line("assumed = [" + joined(assumed_) + "]");
        assumed_.clear();
    }

    const Panel& panel_;
    std::string text_, table_;
    std::vector<std::string> assumed_;
};

void writeLink(const Link& link, Writer& out) {
    out.open("link");
    out.key("type", inQuotes(link.typeName()));
    out.key("mapping", inQuotes(nameOf(link.mapping)),
            link.isParallel() ? "rgb666 or rgb888"
                              : "jeida-18 has 3 data pairs a channel; jeida-24 and vesa-24 have 4");
    out.key("channels", link.channels, "pixels a link clock");
    out.key("de_only", link.deOnly, "true holds HS and VS low");
    if (link.isParallel()) out.key("latch_edge", inQuotes(link.latchEdgeName()), "when the panel takes data");
    if (link.dataMirror) out.key("data_mirror", true, "data lanes send slot 6 first");
    if (link.displayPort) out.key("displayport", true, "an eDP panel, which cannot take LVDS");
}

void writeEdid(const std::vector<std::uint8_t>& bytes, Writer& out) {
    out.open("edid", "the panel's own bytes, unchanged");
    std::string rows;
    for (std::size_t n = 0; n < bytes.size(); ++n)
        rows += fmt::format("{:02x}{}", bytes[n], n % 16 == 15 ? '\n' : ' ');
    out.key("bytes", "\"\"\"\n" + rows + "\"\"\"");
}

}  // namespace

std::string panelFileOf(const Panel& panel, const std::string& heading,
                        const std::vector<std::string>& modeNotes) {
    Writer out(panel);
    out.comment(heading +
                " Each list named assumed holds guesses: take those values, and the connector's pins, from "
                "the panel's datasheet.");
    out.key("format", panelFormat);
    out.key("name", inQuotes(panel.name));
    writeLink(panel.link, out);

    out.open("mode", fmt::format("pixels and lines; {:.2f} frames a second", panel.mode.frameHz()));
    for (const std::string& note : modeNotes) out.comment("Note: " + note + '.');
    for (const auto& [name, member] : modeFields) out.key(name, panel.mode.*member);
    out.key("hsync_positive", panel.mode.hsyncPositive);
    out.key("vsync_positive", panel.mode.vsyncPositive);

    out.open("limits");
    out.ranges(panel.limits, limitFields);
    out.open("power");
    if (panel.power.supplyVolts) out.key("supply_volts", decimal(*panel.power.supplyVolts));
    out.ranges(panel.power, powerFields);
    out.key("fall_ms", decimal(panel.power.fallMs), fallMeaning);
    out.open("backlight");
    out.key("pwm_hz", decimal(panel.pwmHz));
    if (!panel.edid.empty()) writeEdid(panel.edid, out);
    return out.finish();
}

}  // namespace paneldrive
