#include <future>

#include "formats/panel_file.h"
#include "generate/core_settings.h"
#include "model/core_models.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

TEST_CASE("A core is not made with a setting missing or misspelt") {
    const Panel panel = loadPanel(GENERATE("n150x6-l03", "n150p5-l04"));
    const bool sequencer = GENERATE(false, true);
    CoreModel::Settings whole{{"i_pattern", 0}};
    for (const Setting& port : coreSettings(panel, referenceHz).ports) whole[port.name] = port.value;
    CHECK(patternCore(whole, panel.link, sequencer));
    CHECK(imageCore(whole));

    for (const auto& [name, value] : whole) {
        CoreModel::Settings ports = whole;
        ports.erase(name);
        ports[name + "x"] = value;
        CHECK_THROWS_AS(patternCore(ports, panel.link, sequencer), std::logic_error);
        CHECK_THROWS_WITH(imageCore(ports), ContainsSubstring("lacks one of its settings"));
    }
}

/// A model whose output is the one word of its rom.hex. `start` runs just before that is read.
ModelRecipe romRecipe(const fs::path& folder, const std::string& word, const std::string& start = "") {
    writeFile(folder / "rom.hex", word + "\n");
    writeFile(folder / "rom.v",
              "module rom (output [7:0] o_word);\n  reg [7:0] words[0:0];\n  integer file;\n"
              "  initial begin " +
                  start +
                  " $readmemh(\"rom.hex\", words); end\n"
                  "  assign o_word = words[0];\nendmodule\n");
    return {.folder = folder,
            .top = "rom",
            .arguments = {"rom.v"},
            .adapter =
                "PD_EXPORT int word() {\n    paneldrive::Isolated<Model> rom;\n"
                "    rom.model.eval();\n    return rom.model.o_word;\n}\n"};
}

TEST_CASE("Two models with memory files of one name each read their own, at the same time") {
    const ScratchFolder folder;
    const ModelLibrary one(romRecipe(folder / "one", "11"));
    const ModelLibrary other(romRecipe(folder / "other", "22"));
    const auto alwaysReads = [&](const ModelLibrary& library, int word) {
        library.workIn(folder / (word == 0x11 ? "one" : "other"));
        for (int turn = 0; turn < 200; ++turn) {
            if (library.symbol<int()>("word")() != word) return false;
        }
        return true;
    };
    auto first = std::async(std::launch::async, [&] { return alwaysReads(one, 0x11); });
    CHECK(alwaysReads(other, 0x22));
    CHECK(first.get());
}

TEST_CASE("A model is cached by its content") {
    const ScratchFolder folder;
    ModelRecipe recipe = romRecipe(folder.path(), "11");
    recipe.content = folder.path();  // which no earlier run has had
    (void)ModelLibrary(recipe);
    fs::remove(folder / "rom.v");
    const ModelLibrary again(recipe);
    again.workIn(folder.path());
    CHECK(again.symbol<int()>("word")() == 0x11);
    recipe.content += " ";
    CHECK_THROWS_WITH(ModelLibrary(recipe), ContainsSubstring("rom.v"));
}

TEST_CASE("A model works in its own folder, while the program stays in its own") {
    const ScratchFolder scratch;
    const fs::path folder = scratch / "it's $HOME";
    // The shell's parent is this program, in the midst of the model's initial block.
    const ModelLibrary library(romRecipe(
        folder, "11",
        "file = $fopen(\"opened\", \"w\"); $fclose(file); file = $fopen(\"channel\"); $fclose(file);"
        "file = $fopen(\"" +
            (scratch / "absolute").string() +
            "\", \"w\"); $fclose(file);"
            "$system(\"echo 33 > rom.hex; readlink -n /proc/$PPID/cwd > cwd\");"));
    library.workIn(folder);
    const fs::path before = fs::current_path();
    CHECK(library.symbol<int()>("word")() == 0x33);
    CHECK(readFile(folder / "cwd") == before.string());
    CHECK(fs::current_path() == before);
    CHECK(fs::exists(folder / "opened"));
    CHECK(fs::exists(folder / "channel"));
    CHECK(fs::exists(scratch / "absolute"));
}

TEST_CASE("A model of unknown content is cached by what Verilator makes of it") {
    const ScratchFolder folder;
    ModelRecipe recipe = romRecipe(folder.path(), "11", "\n`include \"more.vh\"\n");
    const auto modelWith = [&](const std::string& more) {
        writeFile(folder / "more.vh", more);
        (void)ModelLibrary(recipe);  // the first may not have come from the cache
        return ModelLibrary(recipe).symbol<int()>("word");
    };
    const auto first = modelWith("");
    CHECK(modelWith("// only a comment") == first);
    CHECK(modelWith("$display(1);") != first);
}

TEST_CASE("A model's quick evaluation does what eval() does, and reports logic that never settles") {
    const ScratchFolder folder;
    writeFile(folder / "knot.v", R"(
module knot (input [3:0] in, output [7:0] out);
    wire gated = in[0] && in[1];
    reg [3:0] ripple = 0;
    reg [1:0] count = 0;
    reg       held = 0, restless = 0;
    always @(posedge gated or posedge in[2]) ripple[0] <= in[2] ? 1'b0 : !ripple[0];
    for (genvar n = 1; n < 4; n = n + 1) always @(negedge ripple[n-1]) ripple[n] <= !ripple[n];
    always @(posedge in[0] or posedge ripple[2]) count <= ripple[2] ? 2'd0 : count + 2'd1;
    always @* if (in[1]) held = count[0] ^ in[2];
    always @(posedge restless or negedge restless or posedge in[3]) if (in[3]) restless <= !restless;
    assign out = {ripple, count, held, restless ^ in[0]};
endmodule)");
    const ModelLibrary library(
        {.folder = folder.path(), .top = "knot", .arguments = {"knot.v"}, .adapter = R"(
PD_EXPORT unsigned trace(int way, unsigned mask) {
    paneldrive::Isolated<Model> knot;
    knot.model.eval();
    unsigned hash = 0;
    for (unsigned chance = 1, n = 0; n < 9999; ++n) {
        knot.model.in = (chance = chance * 69069 + 1) >> 20 & mask;
        if (way == 0) knot.model.eval();
        if (way == 1) paneldrive::evalAgain(knot.model, knot.model.rootp);
        if (way == 2) paneldrive::evalAgain(knot.model, &hash);  // no function of Verilator's takes this
        hash = hash * 31 + knot.model.out;
    }
    return hash;
})"});
    enum { Plain, Quick, NamesUnknown };
    const auto trace = library.symbol<unsigned(int, unsigned)>("trace");
    for (const int way : {Quick, NamesUnknown}) {
        CHECK(trace(way, 7) == trace(Plain, 7));
        CHECK(trace(way, 7) != trace(way, 3));
        CHECK_THROWS_AS(trace(way, 15), DesignStopped);
    }
}

}  // namespace
}  // namespace paneldrive::test
