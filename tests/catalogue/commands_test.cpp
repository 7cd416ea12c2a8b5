// The catalogue, through the commands and the library.
#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/text.h"
#include "paneldrive/paneldrive.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

Words namesListed(Words words) {
    words.insert(words.begin(), {"list", "panels", "--json"});
    const Json listed = Json::parse(test::paneldrive(words).output)["panels"];
    return mapped(listed, [](const Json& panel) { return panel["name"].get<std::string>(); });
}

TEST_CASE("Every command repeats a doubt, of a name and of the file made from it") {
    const ScratchFolder folder;
    const std::string name = "TX14D24VM1BPA", file = folder / "mine.toml", wave = folder / "a.vcd";
    const Finished imported = test::paneldrive({"import", name, "-o", file});
    CHECK_THAT(imported.errors, ContainsSubstring("To tell, look at the connector"));
    CHECK_THAT(readFile(file), ContainsSubstring("NVIDIA"));
    CHECK(test::paneldrive({"show", file, "--json"}).output ==
          test::paneldrive({"show", name, "--json"}).output);

    const std::string panel = GENERATE_COPY(name, file);
    for (const Words& command :
         {Words{"show", panel},
          {"show", panel, "--format", "dts"},
          {"sim", panel, "--frames", "1", "--wave", wave, "--junit", folder / "junit.xml"},
          {"check", wave, "--panel", panel, "--partial", "--json"},
          {"edid", panel, "-o", folder / "edid.bin"},
          {"export", panel, "-o", folder / "export"},
          {"list", "boards", "--panel", panel}}) {
        const Finished run = test::paneldrive(command);
        INFO(joined(command, " ") << '\n' << run.errors);
        CHECK(run.status == 0);
        CHECK_THAT(run.output + run.errors, ContainsSubstring("Its link is not stated"));
    }
    CHECK_THAT(readFile(folder / "junit.xml"), ContainsSubstring("Its link is not stated"));
    CHECK_THAT(readFile(folder / "export/paneldrive_top.v"),
               ContainsSubstring("// Warning: TX14D24VM1BPA: Its link"));
    CHECK_THAT(test::paneldrive({"list", "--panel", panel}).output,
               ContainsSubstring("yes, if the panel has the socket's pin-out"));
}

TEST_CASE("The library takes a part number, and repeats its doubts") {
    SimulatedPanel panel("LP156WH4 (TJ)(N1)");
    CHECK_THAT(panel.report(), ContainsSubstring("interface is unknown"));
    CHECK_THROWS_WITH(SimulatedPanel("LP156WH4-TPA1"), ContainsSubstring("eDP"));
}

TEST_CASE("An eDP name, or an unknown suffix, is exit 2 and writes nothing") {
    const ScratchFolder folder;
    const std::string name = GENERATE("LP156WH4-TPA1", "LP156WH4-TLZ9");
    for (const Words& command : {Words{"show", name},
                                 {"sim", name},
                                 {"import", name, "-o", folder / "a.toml"},
                                 {"build", name, "--board", "tangnano9k", "-o", folder / "out"}}) {
        const Finished run = test::paneldrive(command);
        CHECK(run.status == 2);
        CHECK_THAT(run.errors, ContainsSubstring("eDP"));
    }
    CHECK(fs::is_empty(folder.path()));
}

TEST_CASE("import takes a row with its options, and a file of the same name first") {
    const Finished other =
        test::paneldrive({"import", "LP156WH4-TLN1", "--timing", "3", "--channels", "1", "-o", "-"});
    CHECK_THAT(other.output, ContainsSubstring("pixel_clock_khz = 76500"));
    CHECK_THAT(other.output, ContainsSubstring("assumed = [\"mapping\", \"de_only\"]"));
    CHECK_THAT(other.output, ContainsSubstring("CC BY 4.0"));

    const ScratchFolder folder;
    writeFile(folder / "LP156WH4-TLN1", "Modeline \"x\" 40 800 840 968 1056 600 601 605 628\n");
    const std::string program = test::buildFolder() / "paneldrive";
    CHECK_THAT(test::succeed({{program, "import", "LP156WH4-TLN1", "-o", "-"}, folder.path()}).output,
               ContainsSubstring("hactive = 800"));
    CHECK_THAT(test::paneldrive({"import", "absent.bin", "-o", "-"}).errors,
               ContainsSubstring("absent.bin: there is no such file"));
}

TEST_CASE("list panels TEXT searches names and sizes, and a bare list keeps to the files") {
    const Words family = namesListed({"lp156wh4"});
    for (const char* name : {"LP156WH4-TLN1", "LP156WH4-TPA1", "053H59"}) CHECK(isAmong(name, family));
    CHECK(namesListed({"LP156WH4 (TL)(N1)"}) == Words{"LP156WH4-TLN1"});
    CHECK(namesListed({"DP/N", "0H597H"}) == Words{"0H597H"});
    CHECK(namesListed({"auo,g133han01"}) == Words{"G133HAN01"});
    CHECK(namesListed({"n150x3-l09"}) == Words{"n150x3-l09"});

    const Words sized = namesListed({"1024x768"});
    CHECK(isAmong("n150x6-l03", sized));
    CHECK(isAmong("G121X1-L03", sized));
    CHECK_FALSE(isAmong("LP156WH4-TLN1", sized));
    CHECK(namesListed({"1024×768"}) == sized);
    CHECK(namesListed({"mitsubishi", "1024x768"}) == Words{"AA084XE01"});
    CHECK(namesListed({"no-such-panel"}).empty());

    CHECK_FALSE(isAmong("LP156WH4-TLN1", namesListed({})));
    CHECK(namesListed({"*"}).size() > 4000);
    CHECK(test::paneldrive({"list", "boards", "tang"}).status == 2);
}

}  // namespace
}  // namespace paneldrive
