#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "bench/faults.h"
#include "board/fit.h"
#include "cli/command.h"
#include "import/named_panel.h"
#include "picture/patterns.h"

namespace paneldrive {
namespace {

struct Listed {
    std::string name, summary;
    std::optional<Fit> fit = {};
};

std::string panelSummary(const std::string& name) {
    const Panel panel = namedPanel(name);
    return fmt::format("{}, {}x{}, {} {}, {} pixel{} a clock", oneLine(panel.name), panel.mode.hactive,
                       panel.mode.vactive, panel.link.isParallel() ? "parallel RGB" : "LVDS",
                       nameOf(panel.link.mapping), panel.link.channels, panel.link.channels == 1 ? "" : "s");
}

std::string boardSummary(const std::string& name) {
    const Board board = loadBoard(name);
    std::vector<std::string> parts{oneLine(board.name)};
    if (board.lvds) parts.push_back(fmt::format("{} LVDS pairs", board.lvds->pairs.size()));
    if (const auto& bus = board.parallel) {
        parts.push_back(
            fmt::format("{}-bit parallel RGB{}", bus->data.size(), bus->socket.empty() ? "" : " socket"));
    }
    if (!board.experimental.empty()) parts.emplace_back("experimental");
    return joined(parts);
}

std::vector<Listed> listedFiles(std::string_view folder, std::string (*summaryOf)(const std::string&)) {
    return mapped(builtInNames(folder), [&](const std::string& name) -> Listed {
        try {
            return {name, summaryOf(name)};
        } catch (const Error& error) {  // one bad file does not hide the rest
            return {name, error.what()};
        }
    });
}

Listed listedFit(const Fit& fit) {
    if (!fit.fits) return {fit.board, "no: " + fit.reason, fit};
    return {fit.board, fit.rework ? "yes, with rework: " + fit.reason : "yes", fit};
}

class List : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("kind", kind_, "KIND", "panels, boards, patterns or faults; all four by default");
        arguments.text("--panel", panel_, "PANEL",
                       "Say which boards can drive this panel, and why the rest cannot");
        arguments.flag("--json", json_, "List as JSON");
    }

    int run() override {
        nlohmann::ordered_json json;
        std::string text;
        for (const std::string& kind : chosenKinds()) {
            text += upperCase(kind.substr(0, 1)) + kind.substr(1) + "\n";
            auto& items = json[kind] = nlohmann::ordered_json::array();
            for (const auto& [name, summary, fit] : itemsOf(kind)) {
                text += fmt::format("  {:<18} {}\n", name, summary);
                if (fit) {
                    items.push_back({{"name", name},
                                     {"fits", fit->fits},
                                     {"rework", fit->rework},
                                     {"reason", fit->reason}});
                } else {
                    items.push_back({{"name", name}, {"summary", summary}});
                }
            }
        }
        fmt::print("{}",
                   json_ ? json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n" : text);
        return exitPassed;
    }

private:
    [[nodiscard]] std::vector<std::string> chosenKinds() const {
        std::vector<std::string> kinds{"panels", "boards", "patterns", "faults"};
        if (!kind_.empty()) kinds = {kinds[indexOfName("list", kind_, kinds)]};
        if (panel_.empty()) return kinds;
        if (!isAmong("boards", kinds))
            throw Error("--panel is for the list of boards, not of {}", kinds.front());
        return {"boards"};
    }

    [[nodiscard]] std::vector<Listed> itemsOf(const std::string& kind) const {
        const auto listed = [](const auto& item) {
            return Listed{std::string(item.name), std::string(item.summary)};
        };
        if (kind == "panels") return listedFiles("panels", panelSummary);
        if (kind == "patterns") return mapped(patterns, listed);
        if (kind == "faults") return mapped(faultNames, listed);
        if (panel_.empty()) return listedFiles("constraints", boardSummary);
        return mapped(fitsOf(namedPanel(panel_)), listedFit);
    }

    std::string kind_, panel_;
    bool json_ = false;
};

const Registration<List> listRegistration(10, "list", "List the panels, boards, patterns and faults");

}  // namespace
}  // namespace paneldrive
