// The catalogue's rows, as panels.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <random>

#include "base/text.h"
#include "import/catalogue_source.h"
#include "import/imported_panel.h"
#include "import/named_panel.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive {
namespace {

bool isUsable(const CatalogueRow& row) { return !row.isEdp() && row["left_out"].empty(); }

std::string refusalOf(const std::string& name) {
    try {
        (void)namedPanel(name);
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

bool warns(const Panel& panel, const std::string& words) { return contains(joined(panel.warnings), words); }

TEST_CASE("Every row is found by its own names, and gives a panel or its reason") {
    const Catalogue& catalogue = builtInCatalogue();
    int usable = 0;
    for (const CatalogueRow& row : catalogue.rows()) {
        const std::string label = row.label();
        CAPTURE(label);
        REQUIRE(catalogue.find(label) == &row);
        if (!row["compatible"].empty()) REQUIRE(catalogue.find(row["compatible"]) == &row);
        if (!isUsable(row)) {
            const std::string reason(row.isEdp() ? "is an eDP panel" : row["left_out"]);
            REQUIRE_THROWS_WITH(catalogueSource(catalogue, row), ContainsSubstring(reason));
            continue;
        }
        ++usable;
        const Panel panel = namedPanel(label);
        REQUIRE(std::to_string(panel.mode.hactive) == row["hactive"]);
        REQUIRE(panel.assumed.contains("link.type") ==
                warns(panel, "look at the connector. With") + warns(panel, "not stated"));
        const Source source = catalogueSource(catalogue, row);
        for (int timing = 2; timing <= std::ssize(source.timings); ++timing)
            REQUIRE(importPanel(source, label, {.timing = timing}).panel.mode != panel.mode);
    }
    CHECK(usable >= 2000);
}

TEST_CASE("A seeded sample of the catalogue passes sim") {
    std::vector<std::string> labels;
    for (const CatalogueRow& row : builtInCatalogue().rows()) {
        if (isUsable(row)) labels.push_back(row.label());
    }
    // With a panel each for two channels, an active-low DE, a traded back porch and stated delays.
    std::vector<std::string> arguments{
        "sim", "--frames", "1", "--json", "LCD185-101CT", "ET035012DM6", "ST0700-ADAPT", "TM070JDHG34-00"};
    std::mt19937 random(13);
    for (int n = 0; n < 10; ++n) arguments.push_back(labels[random() % labels.size()]);
    const Finished run = test::paneldrive(arguments);
    INFO(run.output << run.errors);
    CHECK(run.status == 0);
    const auto results = nlohmann::json::parse(run.output)["results"];
    CHECK(results.size() == 14);
    for (const auto& result : results) CHECK(result["measured"]["pixels_compared"] > 0);
}

TEST_CASE("A laptop's row gives its mode, and the rest is assumed") {
    const Panel panel = namedPanel("LP156WH4-TLN1");
    CHECK(panel.id == "lp156wh4-tln1");
    CHECK(panel.mode == Mode{70000, 1366, 36, 48, 42, 768, 3, 5, 6, false, false});
    CHECK(panel.link == Link{.mapping = Mapping::Jeida18});
    for (const char* key :
         {"link.mapping", "link.channels", "link.de_only", "limits.clock_khz", "power.t2_ms"})
        CHECK(panel.assumed.contains(key));
    CHECK_FALSE(panel.assumed.contains("link.type"));
    CHECK(panel.connector.pins.empty());
    CHECK_FALSE(panel.power.supplyVolts);

    const Panel stated = namedPanel("000R4M");
    CHECK(stated.link.channels == 2);
    CHECK_FALSE(stated.assumed.contains("link.channels"));
    CHECK(stated.warnings.empty());

    const Panel overrun = namedPanel("0F414J");  // its EDID has a back porch of -9
    CHECK(overrun.mode.htotal() == 1366 + 48 + 32 - 9);
    CHECK(overrun.assumed.contains("mode.hback"));
}

TEST_CASE("Linux's ranges, edges and delays are used") {
    const Panel ranged = namedPanel("ampire,am-800480l1tmqw-t00h");
    CHECK(ranged.link == Link{.mapping = Mapping::Rgb888, .latchRising = false});
    CHECK(ranged.limits.clockKhz == Range{29930, 36590});
    CHECK(ranged.limits.hFront == Range{1, 168});
    CHECK(ranged.limits.hTotal == Range{800 + 1 + 1 + 88, 800 + 168 + 128 + 88});
    for (const char* key : {"link.mapping", "link.latch_edge", "limits.clock_khz", "limits.h_total"})
        CHECK_FALSE(ranged.assumed.contains(key));
    CHECK(namedPanel("AT043TN24").link.latchRising == false);
    CHECK(namedPanel("ETM0700G0DH6").link.latchRising);
    CHECK(namedPanel("AM-480272H3TMQW-T01H").assumed.contains("link.latch_edge"));
    CHECK(namedPanel("ET035012DM6").link.deActiveLow);

    // The sync and the back porch are 1 + 45, 10 + 36 or 40 + 6.
    const Limits traded = namedPanel("ST0700-ADAPT").limits;
    CHECK(traded.hBack == Range{6, 45});
    CHECK(traded.hSyncPlusBack == Range::exactly(46));
    CHECK(traded.hTotal == Range{800 + 16 + 46, 800 + 354 + 46});

    const Panel delayed = namedPanel("auo,g133han01");
    CHECK(delayed.power.t2 == Range{.min = 200});
    CHECK(delayed.power.t5 == Range{.min = 50});
    CHECK(delayed.power.t4 == Range{.min = 1000});
    CHECK_FALSE(delayed.assumed.contains("power.t2_ms"));
    CHECK(delayed.assumed.contains("power.t3_ms"));
    CHECK(delayed.link.mapping == Mapping::Jeida24);
}

TEST_CASE("A clock that is one value three times is no range") {
    const Catalogue catalogue({TextFile{
        "t.tsv",
        "part\tinterface\tpixel_clock_khz\thactive\thfront\thsync\thback\tvactive\tvfront\tvsync\tvback\n"
        "ACME-10\tlvds\t50000/50000/50000\t1024\t40\t104\t152\t600\t4\t6\t28\n"}});
    const Panel panel = importPanel(catalogueSource(catalogue, catalogue.rows().at(0)), "", {}).panel;
    CHECK(panel.limits.clockKhz == Range{47500, 52500});
    CHECK(panel.assumed.contains("limits.clock_khz"));
}

TEST_CASE("A name matches however a label or a person writes it") {
    const auto [typed, id] = GENERATE(table<std::string, std::string>({
        {"lp156wh4tln1", "lp156wh4-tln1"},
        {"LP156WH4 (TL)(N1)", "lp156wh4-tln1"},
        {" lp156wh4_tl n1 ", "lp156wh4-tln1"},
        {"LP156WH4–TLN1", "lp156wh4-tln1"},
        {"B156XW04 V.1", "b156xw04-v1"},
        {"B156 HW01 V0", "b156hw01-v0"},
        {"B156XW02 V2 H/W:0A F/W:1", "b156xw02-v2"},
        {"N156BGE -L21 Rev.C1", "n156bge-l21"},
        {"N150X6-L03 Rev. C1", "n150x6-l03"},
        {"CN-0H597H-72090-98K-1234-A00", "0h597h"},
        {"0H597H", "0h597h"},
        {"h597h", "0h597h"},
        {"DP/N 0H597H", "0h597h"},
        {"innolux,g070y2-l01", "g070y2-l01"},
        {"NHD-4.3-480272EF-ATXL", "nhd-4.3-480272ef-atxl"},
        {"N150X6 L03", "n150x6-l03"},
    }));
    CHECK(namedPanel(typed).id == id);
}

TEST_CASE("A datasheet's file wins over a row") {
    REQUIRE(builtInCatalogue().find("N150X3-L09") != nullptr);
    CHECK(namedPanel("N150X3 (L09)").link.deOnly);
    CHECK(test::paneldrive({"import", "n150x3l09", "-o", "-"}).output ==
          readFile(test::sourceFolder() / "panels/n150x3-l09.toml"));
    const Finished withOption = test::paneldrive({"import", "n150x3l09", "-o", "-", "--channels", "2"});
    CHECK(withOption.status == 2);
    CHECK_THAT(withOption.errors, ContainsSubstring("edit the copy"));
}

TEST_CASE("No neighbour is taken for a name that is not known") {
    const auto [typed, words] = GENERATE(table<std::string, std::string>({
        {"LP156WH4-TLZ9", "LP156WH4-TLN1"},
        {"LP156WH4-TLZ9", "eDP: LP156WH4-TPA1"},
        {"LP156WH4", "eDP: LP156WH4-TPA1"},
        {"LP156WH4-TLN", "LP156WH4-TLN2"},
        {"LP140WF6-SPZ9", "eDP: LP140WF6-SP"},
        {"LTN156AT02-Z99", "LTN156AT02-F01"},
        {"N150P5-L09", "from its datasheet: n150p5-l04"},
        {"N150X6-L99", "from its datasheet: n150x6-l03"},
        {"N150X3-L99", "from its datasheet: n150x3-l09"},
        {"N156BGE-E41 Rev.C1", "is an eDP panel"},
        {"B156XWO4 V1", "did you mean 'B156XW04 V1'?"},
        {"LP156WH4-TPA1", "is an eDP panel"},
        {"06KVWW", "is an eDP panel"},
        {"waveshare,7.0inch-c-panel", "left out of the catalogue: it is a module that takes MIPI DSI"},
        {"./lp156wh4-tln1", "cannot read it"},
        {"lp156wh4-tln1.toml", "cannot read it"},
        {"--", "list panels TEXT"},
    }));
    CHECK_THAT(refusalOf(typed), ContainsSubstring(words));
}

TEST_CASE("Each kind of doubt is a warning") {
    CHECK(warns(namedPanel("B116XW03 V1"), "only likely to be LVDS"));
    CHECK(warns(namedPanel("LP156WH4-TJN1"), "interface is unknown"));
    CHECK(warns(namedPanel("S070WV20-CT16"), "parallel RGB is assumed"));
    CHECK(warns(namedPanel("LP156WH4-TLN1"), "at 76.5 MHz"));
    CHECK(warns(namedPanel("CLAA101WA01A"), "timings conflict"));  // between the two sources
    CHECK(warns(namedPanel("LTN156AT02"), "LTN156AT02-F01"));
    CHECK(warns(namedPanel("ETM043080DH6GP"), "272 lines"));
    CHECK(namedPanel("FRD350H54004").warnings.empty());  // its second mode is an alternative
}

TEST_CASE("A table is read as a spreadsheet saves it, and a bad cell is named") {
    const std::string saved =
        "\xEF\xBB\xBF# A "
        "credit.\r\npart\tinterface\tchannels\tpixel_clock_khz\thactive\thfront\thsync\thback\tvactive\t"
        "vfront\tvsync\tvback\tconflicts\r\n\r\nACME-10 "
        "\tlvds\t1\t50600\t1024\t40\t104\t152\t600\t4\t6\t28\t\r\n";
    const auto sourceIn = [](const std::string& text) {
        const Catalogue catalogue({TextFile{"t.tsv", text}});
        return catalogueSource(catalogue, catalogue.rows().at(0));
    };
    CHECK(sourceIn(saved).timings.at(0).mode == Mode{50600, 1024, 40, 104, 152, 600, 4, 6, 28});
    const auto [from, to, words] = GENERATE(table<std::string, std::string, std::string>({
        {"lvds", "mipi", "t.tsv:4: cannot read interface: 'mipi'"},
        {"\t1\t", "\t0\t", "cannot read channels"},
        {"50600", "50.6", "cannot read pixel_clock_khz"},
        {"\t40\t", "\t1/40\t", "cannot read hfront"},
        {"\t28\t", "\t\t", "cannot read vback"},
        {"\t28\t", "\t28\t1 2 3", "cannot read conflicts"},
        {"ACME-10", "-", "t.tsv:4: the row has no part number"},
        {"part\t", "part,", "no column named part"},
    }));
    CHECK_THROWS_WITH(sourceIn(test::replaced(saved, from, to)), ContainsSubstring(words));
}

}  // namespace
}  // namespace paneldrive
