#pragma once

#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/text.h"
#include "flow/synthesised.h"
#include "picture/png.h"
#include "support/catch.h"

namespace paneldrive::test {

using Json = nlohmann::json;

inline fs::path beside(const char* name) { return sourceFolder() / "tests/bitstream" / name; }

/// Each violation as "rule: message", and then each warning.
inline std::string saidIn(const Json& result) {
    std::string text;
    for (const Json& violation : result.at("violations"))
        text += violation.at("rule").get<std::string>() + ": " + violation.at("message").get<std::string>() +
                "\n";
    for (const Json& warning : result.at("warnings")) text += "warning: " + warning.get<std::string>() + "\n";
    return text;
}

/// A folder with small.toml, a panel that takes 19 to 25 MHz, in which tools run for one board.
class BenchFolder : public ScratchFolder {
public:
    BenchFolder(std::string board, const std::string& link) : board_(std::move(board)) {
        write("small.toml",
              replaced(smallPanelFile(link, 20000), "min = 5000, max = 45000", "min = 19000, max = 25000"));
    }

    void write(const std::string& name, std::string_view bytes) const { writeFile(path() / name, bytes); }
    [[nodiscard]] std::string read(const std::string& name) const { return readFile(path() / name, 1 << 26); }
    void tool(const std::vector<std::string>& arguments) const { succeed({arguments, path()}); }

    /// Draws want.png with `sim`, from every_cell.v's own Verilog.
    void drawEveryCell() const {
        REQUIRE(program("sim small.toml --latency 2 --frames 1 --png want.png",
                        {"--source", beside("every_cell.v")})
                    .status == 0);
    }
    void drawTheirVideo() const {
        write("want.png", encodePng(drawn([](unsigned x, unsigned y) {
                  return (x & 63) << 18 | (x >> 5 << 4 | y) << 10 | (~x & 63) << 2;
              })));
    }

    [[nodiscard]] Finished program(const std::string& words,
                                   const std::vector<std::string>& more = {}) const {
        std::vector<std::string> arguments{buildFolder() / "paneldrive"};
        append(arguments, splitAtBlanks(words));
        append(arguments, more);
        return run({arguments, path()});
    }

    /// The result of `check`, which must exit with `status`.
    [[nodiscard]] Json check(int status, const std::string& words) const {
        const Finished finished =
            program("check --json --panel small.toml --expect want.png --board " + board_ + " " + words);
        INFO(words << "\n" << finished.output << finished.errors);
        REQUIRE(finished.status == status);
        return Json::parse(finished.output).at("results").at(0);
    }

    /// What `check` says as it refuses.
    [[nodiscard]] std::string refusal(const std::string& words) const {
        const Finished finished = program("check --panel small.toml " + words);
        CHECK(finished.status == 2);
        return finished.errors;
    }

private:
    std::string board_;
};

}  // namespace paneldrive::test
