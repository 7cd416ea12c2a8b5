#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "bench/faults.h"
#include "board/fit.h"
#include "cli/command.h"
#include "formats/connector_file.h"
#include "import/named_panel.h"
#include "import/panel_search.h"
#include "picture/patterns.h"
#include "report/report.h"

namespace paneldrive {
namespace {

struct Listed {
    std::string name, summary;
    std::optional<Fit> fit = {};
};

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

Listed listedBoard(const std::string& name) {
    try {
        return {name, boardSummary(name)};
    } catch (const Error& error) {  // one bad file does not hide the rest
        return {name, error.what()};
    }
}

Listed listedFit(const Fit& fit) {
    if (!fit.fits) return {fit.board, "no: " + fit.reason, fit};
    if (fit.reason.empty()) return {fit.board, "yes", fit};
    return {fit.board, (fit.rework ? "yes, with rework: " : "yes, ") + fit.reason, fit};
}

class List : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("kind", kind_, "KIND",
                       "panels, boards, connectors, patterns or faults; all by default");
        arguments.texts("text", words_, "TEXT", "Search the panels and the catalogue for a name or a size");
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
        fmt::print("{}", json_ ? jsonText(json) : text);
        std::fflush(stdout);
        if (!json_ && json.contains("panels") && (words_.empty() || json["panels"].empty())) {
            fmt::print(stderr, "\n{}list panels TEXT searches the catalogue by part number, maker or size.\n",
                       words_.empty() ? "" : "None matches. ");
        }
        return exitPassed;
    }

private:
    [[nodiscard]] std::vector<std::string> chosenKinds() const {
        std::vector<std::string> kinds{"panels", "boards", "connectors", "patterns", "faults"};
        if (!kind_.empty()) kinds = {kinds[indexOfName("list", kind_, kinds)]};
        if (!words_.empty() && kinds.front() != "panels")
            throw Error("only the panels can be searched, not the {}", kinds.front());
        if (panel_.empty()) return kinds;
        if (!isAmong("boards", kinds))
            throw Error("--panel is for the list of boards, not of {}", kinds.front());
        return {"boards"};
    }

    [[nodiscard]] std::vector<Listed> itemsOf(const std::string& kind) const {
        const auto listed = [](const auto& item) {
            return Listed{std::string(item.name), std::string(item.summary)};
        };
        if (kind == "panels") return mapped(words_.empty() ? builtInPanels() : searchPanels(words_), listed);
        if (kind == "connectors") return mapped(usualConnectors(), listed);
        if (kind == "patterns") return mapped(patterns, listed);
        if (kind == "faults") return mapped(faultNames, listed);
        if (panel_.empty()) return mapped(builtInNames("constraints"), listedBoard);
        const Panel panel = namedPanel(panel_);
        printWarnings(panel.warnings);
        return mapped(fitsOf(panel), listedFit);
    }

    std::string kind_, panel_;
    std::vector<std::string> words_;
    bool json_ = false;
};

const Registration<List> listRegistration(10, "list",
                                          "List the panels, boards, connectors, patterns and faults");

}  // namespace
}  // namespace paneldrive
