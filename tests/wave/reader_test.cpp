#include <rapidcheck.h>

#include <bit>

#include "base/text.h"
#include "support/catch.h"
#include "support/program.h"
#include "wave/wave_reader.h"
#include "wave/wave_writer.h"

namespace paneldrive {
namespace {

using Samples = std::vector<PinSample>;
using Options = std::vector<std::string>;

const Link oneChannel{};
const Link twoChannels{.channels = 2};
const Link ttl{.mapping = Mapping::Rgb666};

struct Capture {
    Samples samples;
    std::uint64_t present = 0;
    Ps resolution = 0;
    std::string warnings;
    std::uint64_t pairs = 0;
    std::vector<Ps> gaps;
    Ps end = 0;
    Mapping mapping = {};

    [[nodiscard]] std::uint64_t levels() const { return samples.at(0).levels; }
};

Capture readPath(const fs::path& path, const Link& link, const Options& options = {},
                 EnablePin enable = EnablePin::None) {
    WaveReader reader(path, link, options, enable);
    Samples samples;
    std::vector<Ps> gaps;
    const Ps end = reader.read(
        [&](std::span<const PinSample> block) { samples.insert(samples.end(), block.begin(), block.end()); },
        [&](Ps time) { gaps.push_back(time); });
    return {samples,
            reader.pinsPresent(),
            reader.resolution(),
            joined(reader.warnings(), "\n"),
            reader.pairs(),
            gaps,
            end,
            reader.mapping()};
}

Capture readText(const std::string& text, const Link& link = oneChannel, const Options& options = {},
                 EnablePin enable = EnablePin::None) {
    const ScratchFolder folder;
    writeFile(folder / "w.vcd", text);
    return readPath(folder / "w.vcd", link, options, enable);
}

/// A file of one moment, from "scope.name=value" words. "name=@A" is an alias of the first signal.
std::string moment(const std::string& signals) {
    std::string header = "$timescale 1ps $end\n";
    std::string values;
    char code = 'A';
    for (const std::string& signal : split(signals, ' ')) {
        const std::vector<std::string> sides = split(signal, '=');
        const std::vector<std::string> path = split(sides[0], '.');
        const bool alias = sides[1][0] == '@';
        for (std::size_t n = 0; n + 1 < path.size(); ++n) header += "$scope module " + path[n] + " $end\n";
        header += fmt::format("$var wire {} {} {} $end\n", alias ? 1 : sides[1].size(),
                              alias ? sides[1][1] : code, path.back());
        for (std::size_t n = 0; n + 1 < path.size(); ++n) header += "$upscope $end\n";
        if (!alias) values += fmt::format("b{} {}\n", sides[1], code++);
    }
    return header + "$enddefinitions $end\n#0\n" + values;
}

/// The changes start on line 5.
std::string withChanges(const std::string& changes, const std::string& timescale = "1ps") {
    return "$timescale " + timescale +
           " $end\n$var wire 1 ! lvds_clk $end\n$var wire 3 # lvds_data [2:0] $end\n$enddefinitions $end\n" +
           changes;
}

TEST_CASE("LVDS pins are found by their usual names") {
    const std::string signals =
        GENERATE("lvds_clk=1 lvds_data[2:0]=011", "a.b.c.LVDS_CLK=1 a.b.c.LVDS_DATA=011",
                 "lvds_clk=1 lvds_data[0:2]=110", "lvds_clk=1 lvds_data[3:1]=011",
                 "lvds_clk[0:0]=1 lvds_data[2]=0 lvds_data[0]=1 lvds_data[1]=1",
                 "lvds_clk_p=1 lvds_clk_n=0 lvds_data_p=011 lvds_data_n=100", "lvds_clk_n=0 lvds_data_n=100",
                 "o_lvds_ck=1 o_lvds_d0=1 o_lvds_d1=1 o_lvds_d2=0",
                 "lvds_clock=1 lvds_data_0_p=1 lvds_data_1_p=1 lvds_data_2_p=0",
                 "RxCLKIN+=1 RxIN0+=1 RxIN1+=1 RxIN2+=0 RxIN0-=0", "clk=0 txclkp=1 tx0p=1 tx1p=1 tx2p=0",
                 "CLK=1 D0=1 D1=1 D2=0", "\\lvds_clk=H lvds_data=LHH",
                 "tb.clk=0 tb.data=000 tb.u.lvds_clk=1 tb.u.lvds_data=011",
                 "tb.u.lvds_clk=0 tb.lvds_clk_p=1 tb.lvds_data=011 tb.u.lvds_data=000",
                 "a.lvds_clk=1 b.lvds_clk=@A lvds_data=011",
                 "lvds_clk=1 lvds_clk_x7=0 lvds_data=0000000 u.lvds_lane=011");
    INFO(signals);
    const Capture capture = readText(moment(signals));
    CHECK(capture.samples == Samples{{0, pin::clock | 0b011 | pin::negativesOf(capture.pairs & 0b100), 0}});
    CHECK(capture.present == (pin::clock | 0b111));
}

TEST_CASE("A second channel is found, and counted") {
    const std::string signals = GENERATE(
        "lvds_clk=10 lvds_data=100011", "lvds_clk0=0 lvds_clk1=1 lvds_data0=011 lvds_data1=100",
        "lvds_b_clk=1 lvds_a_clk=0 lvds_b_data=100 lvds_a_data=011",
        "lvds0_clk=0 lvds1_clk=1 lvds0_d=011 lvds1_d=100", "clock=0 ch2_clock=1 lane=011 ch2_lane=100");
    INFO(signals);
    CHECK(readText(moment(signals), twoChannels).levels() == (pin::clock2 | 0b100'0011));

    const ScratchFolder folder;
    writeFile(folder / "two.vcd", moment(signals));
    writeFile(folder / "one.vcd", withChanges(""));
    CHECK(WaveReader::guessLink(folder / "two.vcd", oneChannel, {}).channels == 2);
    CHECK(WaveReader::guessLink(folder / "one.vcd", twoChannels, {}).channels == 1);
}

TEST_CASE("Parallel RGB pins are found as one bus or by colour") {
    const std::string signals =
        GENERATE("ttl_clk=1 ttl_de=1 ttl_hs=1 ttl_data=100000010000000001 de=0 r=000000",
                 "clk=0 lcd_pclk=1 lcd_de=1 lcd_hsync_n=1 lcd_r=100000 lcd_g=010000 lcd_b=000001",
                 "dclk=1 de=1 hs=1 red=10000011 green=01000011 blue=00000111");
    INFO(signals);
    CHECK(readText(moment(signals), ttl).levels() ==
          (pin::clock | pin::de | pin::hs | 0b100000'010000'000001));
}

const Link rgb565{.mapping = Mapping::Rgb565};
const Link rgb888{.mapping = Mapping::Rgb888};

TEST_CASE("A socket's colours are found among a design's own signals, by the names that Sipeed gives them") {
    const Link link = GENERATE(rgb565, ttl, rgb888);
    const std::string signals =
        GENERATE("LCD_CLK=1 LCD_DEN=1 LCD_HYNC=1 LCD_SYNC=0 u.PixelClk=0 u.LCD_HSYNC=0 u.LCD_VSYNC=1",
                 "clk=0 lcd_dclk=1 lcd_de=1 lcd_hs=1 lcd_vs=0 u.rgb_r=00000000 u.rgb_b=00000000",
                 "lcd_clk=1 lcd_de=1 lcd_hsync=1 lcd_vsync=0 lcd_rgb=000000000000000000000000 "
                 "lcd_data=000000000000000000000000");
    CAPTURE(signals, nameOf(link.mapping));
    if (link == ttl && contains(signals, "rgb_r")) return;  // eight bits fit that panel, and so come first
    const Capture capture = readText(moment(signals + " lcd_r=10110 lcd_g=010101 lcd_b=11001"), link);
    CHECK(capture.mapping == Mapping::Rgb565);
    CHECK(capture.levels() == (pin::clock | pin::de | pin::hs | 0xB2B9));
    CHECK((capture.present & pin::vs) != 0);
    CHECK(contains(capture.warnings, "were not checked") == (link != rgb565));
}

TEST_CASE("Colours are taken as a socket's only where no pins fit the panel, and they make a known mapping") {
    const auto read = [](const std::string& colours, const Link& link = rgb888, const Options& options = {}) {
        return readText(moment("lcd_clk=0 lcd_de=0 " + colours), link, options);
    };
    const std::string socket = " lcd_r=00000 lcd_g=000000 lcd_b=00000";
    CHECK(read("lcd_data=100000000000000000000000" + socket).levels() == 0x800000);
    CHECK_THAT(read("lcd_data=100000000000000000000000" + socket).warnings,
               ContainsSubstring("lcd_r and the other colours"));
    for (const char* inner :
         {"u.pixel_data=111111111111111111111111", "u.r=11111111 u.g=11111111 u.b=11111111"})
        CHECK(read(inner + socket).mapping == Mapping::Rgb565);
    CHECK(read("lcd_r=100000 lcd_g=000000 lcd_b=000000").mapping == Mapping::Rgb666);
    CHECK(read("r=10110111 g=01010111 b=11001111", rgb565).levels() == 0xB2B9);
    CHECK(read("lcd_data=1111111111111111" + socket, rgb565).levels() == 0);
    CHECK(read("x=1011000000000000", rgb888, {"r=x[15:11]", "g=x[10:5]", "b=x[4:0]"}).levels() == 0xB000);
    for (const std::string& slip :
         {std::string("lcd_r=000000 lcd_g=00000000 lcd_b=00000000"),
          std::string("lcd_r=0000 lcd_g=0000 lcd_b=0000"), std::string("u.r=00000 u.g=000000 u.b=00000"),
          "ttl_data=000000000000000000" + socket})
        CHECK_THROWS_WITH(read(slip), ContainsSubstring("wide"));
    CHECK_THROWS_WITH(read(socket.substr(1), rgb888, {"ttl_data=bus"}),
                      ContainsSubstring("no signal has that name"));
    CHECK((read("lcd_sync=1" + socket).present & pin::vs) == 0);
}

TEST_CASE("A link with no DE needs both syncs") {
    const Link link{.mapping = Mapping::Rgb565, .syncOnly = true};
    const std::string some = "ttl_clk=0 ttl_data=0000000000000000 de=1 ttl_hs=1";
    CHECK(readText(moment(some + " ttl_vs=1"), link).levels() == (pin::hs | pin::vs));
    CHECK_THROWS_WITH(readText(moment(some), link), ContainsSubstring("named like ttl_vs"));
    CHECK_THROWS_WITH(readText(moment(some), link, {"ttl_de=de"}), ContainsSubstring("no such pin"));
}

TEST_CASE("The enable pin is found only for a panel that has it, and is never the design's reset") {
    using enum EnablePin;
    const auto found = [](const std::string& name, EnablePin kind, const Options& options = {}) {
        const std::string signals = moment("t.lvds_clk=0 t.lvds_data=000 t." + name + "=1");
        return readText(signals, oneChannel, options, kind).levels() == pin::enable;
    };
    for (const char* name : {"panel_enable", "u.panel_enable", "disp", "LCD_DISP", "o_tft_disp_on"}) {
        CAPTURE(name);
        CHECK(found(name, Disp));
        CHECK_FALSE(found(name, None));
    }
    for (const char* name : {"panel_enable", "lcd_rst_n", "LCD_RESET", "panel_nrst"})
        CHECK(found(name, Reset));
    for (const char* name : {"rst", "rst_n", "reset_n", "sys_rst_n", "i_lcd_rst_n", "u.lcd_rst_n", "disp"})
        CHECK_FALSE(found(name, Reset));
    for (const char* name : {"disp_en", "lcd_rst_n"}) CHECK_FALSE(found(name, Disp));
    CHECK(found("stby", Disp, {"panel_enable=stby"}));
    CHECK_THROWS_WITH(found("stby", None, {"panel_enable=stby"}), ContainsSubstring("no such pin"));
}

TEST_CASE("A guess is said, and the contract's names are taken in silence") {
    CHECK(readText(moment("lvds_clk_p=1 lvds_data=011 panel_vcc_en=1")).warnings.empty());
    CHECK_THAT(readText(moment("CLK=1 D0=1 D1=1 D2=0")).warnings,
               ContainsSubstring("D0, D1, D2 was taken as lvds_data"));
    CHECK_THAT(readText(moment("lvds_clk=1 lvds_data=1011")).warnings, ContainsSubstring("no lane 3"));
    CHECK_THAT(readText(moment("lvds_clk=1 lvds_data=011"), {.mapping = Mapping::Vesa24}).warnings,
               ContainsSubstring("lane 3 was taken as low"));
    CHECK_THAT(readText(moment("lvds_clk=1 lvds_data=011011"), twoChannels).warnings,
               ContainsSubstring("both channels' clock"));
}

TEST_CASE("The N wire of each pair is read too, however its P wire was found") {
    const auto [signals, options, pairs] = GENERATE(table<std::string, Options, std::uint64_t>(
        {{"lvds_clk_p=1 lvds_clk_n=1 lvds_data_p=011 lvds_data_n=111", {}, pin::clock | 0b111},
         {"lvds_clk=1 lvds_d0_p=1 lvds_d1_p=1 lvds_d2_p=0 lvds_d1_n=1", {}, 0b010},
         {"a.tx_clk_p=1 a.tx_clk_n=1 b.tx_clk_p=0 b.tx_clk_n=0 lvds_data=011",
          {"lvds_clk=a.tx_clk_p"},
          pin::clock},
         {"foo=1 bar=1 lvds_data=011", {"lvds_clk_n=bar", "lvds_clk_p=foo"}, pin::clock},
         {"lvds_clk=1 gp=011 gn=111", {"lvds_data=gp", "lvds_data_n=gn"}, 0b111},
         {"lvds_clk=1 lvds_data=011 foo=1", {"lvds_data2_n=foo"}, 0b100}}));
    INFO(signals);
    const Capture capture = readText(moment(signals), oneChannel, options);
    CHECK(capture.pairs == pairs);
    CHECK(capture.levels() == (pin::clock | 0b011 | pin::negativesOf(pairs)));
}

TEST_CASE("The file's last time is given, though no pin moves at it") {
    CHECK(readText(withChanges("#0 0! b0 #\n#900\n")).end == 900);
    CHECK(readText(withChanges("#0 0! b0 #\n#900\nb1")).end == 900);
}

TEST_CASE("$dumpoff is a gap, and its X is not the pins'") {
    const Capture capture =
        readText(withChanges("#0 1! b1 #\n#5 $dumpoff x! bx # $end\n#7\n#9 $dumpon 1! b1 # $end\n#12 0!\n"));
    CHECK(capture.samples == Samples{{0, pin::clock | 1, 0}, {9, pin::clock | 1, 0}, {12, 1, 0}});
    CHECK(capture.gaps == std::vector<Ps>{5});
}

TEST_CASE("Any number of other signals may be named like pins") {
    std::string many;
    for (int n = 0; n <= 50'000; ++n)
        many += fmt::format("$scope module u{0} $end $var wire 1 c{0} clk $end $upscope $end\n", n);
    CHECK(readText(many + moment("lvds_clk=1 lvds_data=011")).levels() == (pin::clock | 0b011));
    const std::string unnamed = many + moment("tb.foo=1 tb.bar=011 tb.panel_vcc_en=1");
    CHECK(readText(unnamed, oneChannel, {"lvds_clk=foo", "lvds_data=bar"}).levels() ==
          (pin::supply | pin::clock | 0b011));
    CHECK_THROWS_WITH(readText(unnamed), ContainsSubstring("over 50000 signals are named like lvds_clk"));
    CHECK_THROWS_WITH(readText(unnamed, oneChannel, {"lvds_clk=clk"}),
                      ContainsSubstring("give more of its path"));
}

TEST_CASE("Pins that are missing, ambiguous or of another width are refused") {
    CHECK_THROWS_WITH(readText(moment("tb.clk=1 tb.lvds_data=000")),
                      ContainsSubstring("--signal lvds_clk=NAME. The file has tb.clk, tb.lvds_data"));
    CHECK_THROWS_WITH(readText(moment("t.a.lvds_clk=1 t.ab.lvds_clk=1 lvds_data=000")),
                      ContainsSubstring("t.a.lvds_clk; t.ab.lvds_clk"));
    CHECK_THROWS_WITH(readText(moment("lvds_clk=1 lvds_data=000000")),
                      ContainsSubstring("lvds_data is 6 wide"));
    CHECK_THROWS_WITH(readText(moment("lvds_clk=1 lvds_d0=0 lvds_d1=0 lvds_d3=0")),
                      ContainsSubstring("named like lvds_data"));
}

TEST_CASE("The option --signal names whole buses, single wires and slices") {
    const auto levels = [](const std::string& signals, const Options& options) {
        return readText(moment(signals), oneChannel, options).levels();
    };
    const std::uint64_t wanted = pin::clock | 0b011;
    CHECK(levels("t.foo=1 t.bar=011", {"lvds_clk=foo", "lvds_data=T.BAR"}) == wanted);
    CHECK(levels("gpio[7:0]=10001100", {"clk=gpio[7]", "lvds_data=gpio[4:2]"}) == wanted);
    CHECK(levels("0=0 1=1 2=1 3=0", {"lvds_clk_n=0", "lane0=1", "lvds_data[1]=2", "lvds_data2=3"}) == wanted);
    CHECK(levels("D0=1 D1=1 D2=1 D3=0", {"clock=D0"}) == wanted);
    CHECK(levels("lvds_clk=1 lvds_data=110", {"lane0=lvds_data[2]", "lane2=lvds_data[0]"}) == wanted);
    CHECK(levels("a.lvds_clk=0 a.lvds_data=000 b.lvds_clk=1 b.lvds_data=011", {"lvds_clk=b.lvds_clk"}) ==
          wanted);

    for (const auto& [option, complaint] : {std::pair{"lvds_clk", "ROLE=NAME"},
                                            {"lvds_clik=x", "did you mean 'lvds_clk'"},
                                            {"lvds_clk=oo", "no signal has that name"},
                                            {"lvds_data=bar[5:3]", "no such bits"},
                                            {"lvds_data=bar[2:]", "bits are chosen as"},
                                            {"lane0=bar[99999999999]", "bits are chosen as"},
                                            {"lane0=bar", "the role is one wire"},
                                            {"lane1=bar[0]", "nothing carries lvds_data[0]"}}) {
        CHECK_THROWS_WITH(levels("lvds_clk=1 foo=1 bar=011", {option}), ContainsSubstring(complaint));
    }
}

TEST_CASE("Values extend to the left, and only changes make samples") {
    CHECK(readText(withChanges("#0 $dumpvars x! bz # $end\n#1 0! b1 #\n#2 0!\n#3 bx1 #\n#3 1!\n$comment 0! "
                               "$end\n#4 U! b-W0 #\n"))
              .samples ==
          Samples{
              {0, 0, pin::clock | 0b111}, {1, 1, 0}, {3, pin::clock | 1, 0b110}, {4, 0, pin::clock | 0b110}});
}

TEST_CASE("Any timescale becomes picoseconds") {
    for (const auto& [timescale, time, resolution] : {std::tuple<const char*, Ps, Ps>{"1 fs", 2, 1},
                                                      {"100fs", 150, 1},
                                                      {"\n\t10\n ps\n", 15'000, 10},
                                                      {"1NS", 1'500'000, 1000},
                                                      {"2.5 ns", 3'750'000, 2500},
                                                      {"1 s", 1'500'000'000'000'000, 1'000'000'000'000}}) {
        const Capture capture = readText(withChanges("#1500 1!\n", timescale));
        CHECK(capture.samples.at(0).time == time);
        CHECK(capture.resolution == resolution);
    }
    CHECK(readText(withChanges("#1000 1!\n#1200 0!\n", "1fs")).samples == Samples{{1, 0, 0b111}});
    CHECK(readText("META samplerate: 4000000000\n$comment\n Acquisition with 4/8 channels at 4 GHz\n$end\n" +
                   withChanges(""))
              .resolution == 250);
}

TEST_CASE("CRLF, byte-order marks, UTF-16 and gzip read the same") {
    const std::string text = withChanges("#0\n0!\nb101 #\n#7\n1!\n");
    const Samples wanted{{0, 0b101, 0}, {7, pin::clock | 0b101, 0}};
    std::string wide = "\xFF\xFE";
    for (const char letter : text) wide += {letter, '\0'};
    for (const std::string& form :
         {joined(split(text, '\n'), "\r\n"), "\xEF\xBB\xBF" + text, wide, run({{"gzip"}}, text).output}) {
        CHECK(readText(form).samples == wanted);
    }
}

TEST_CASE("A file cut at any byte of its changes gives only samples that the whole file has") {
    const std::string changes = "#10\n0!\nb101 #\n#200\nb110 #\n1!\n#3000\n0!\n";
    const Samples whole = readText(withChanges(changes)).samples;
    for (std::size_t length = 1; length < changes.size(); ++length) {
        if (changes[length - 1] == '\n') continue;
        const Capture cut = readText(withChanges(changes.substr(0, length)));
        CHECK(std::equal(cut.samples.begin(), cut.samples.end(), whole.begin()));
        CHECK_THAT(cut.warnings, ContainsSubstring("cut short"));
    }
}

TEST_CASE("A damaged file is refused with the place") {
    using namespace std::string_literals;
    std::string deep;
    for (int n = 0; n < 3000; ++n) deep += "$scope module m $end\n";
    for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
             {"", ":1: the file is empty"},
             {"Time,CH1\n", ":1: not a VCD"},
             {"$timescale 1ps $end\n$var wire 1", ":2: the file ends inside"},
             {"$date x $end\n", ":2: the file ends before"},
             {"$enddefinitions $end\n", "no $timescale"},
             {withChanges("", "1 parsec"), ":1: damaged: expected a timescale"},
             {"$var wire x ! a $end\n", "expected a width"},
             {deep, ":2049: scopes nest too deeply"},
             {withChanges("#5\n#4\n"), ":6: damaged: time goes back"},
             {withChanges("#5x\n"), ":5: damaged: expected a time"},
             {withChanges("#99999999999999999999999\n"), ":5: the time is too large"},
             {withChanges("\n1?\n"), ":6: damaged: expected the code"},
             {withChanges("b1111 #\n"), ":5: damaged: expected a value"},
             {withChanges("b12 #\n"), ":5: damaged: expected a value"},
             {withChanges("r1.5 #\n"), ":5: damaged: expected a value"},
             {withChanges("#1\n\0\0\0\n"s), ":6: damaged"},
             {withChanges("%%\n"), ":5: damaged"},
             {withChanges("b" + std::string(600'000, '1') + " #\n"), ":5: a value or name is too long"},
             {"\0\0\0\0\0\0\0\x01\x49 and no more"s, "fst2vcd stopped"},
             {"PK\x03\x04", "sigrok-cli -i"}}) {
        CHECK_THROWS_WITH(readText(text), ContainsSubstring("w.vcd") && ContainsSubstring(complaint));
    }
}

TEST_CASE("Words that straddle the reader's window are read whole") {
    std::string changes = std::string(700'000, '\n');
    Samples wanted;
    for (Ps time = 0; time < 100'000; ++time) {
        changes += fmt::format("#{}\nb{:b} #\n", time, time % 7);
        wanted.push_back({time, static_cast<std::uint64_t>(time % 7), pin::clock});
    }
    CHECK((readText(withChanges(changes)).samples == wanted));
}

TEST_CASE("What the writer writes, the reader reads back") {
    const std::string name = GENERATE("w.vcd", "w.fst");
    CHECK(rc::check([&] {
        Link link{.mapping = static_cast<Mapping>(*rc::gen::resize(100, rc::gen::inRange(0, 6))),
                  .channels = *rc::gen::element(1, 2),
                  .deOnly = *rc::gen::arbitrary<bool>()};
        link.syncOnly = link.isParallel() && !link.deOnly && *rc::gen::arbitrary<bool>();
        const EnablePin enable = *rc::gen::element(EnablePin::None, EnablePin::Disp, EnablePin::Reset);
        const auto bits = rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>());
        std::vector<WaveSample> written;
        for (Ps n = 0; n < 20; ++n) {
            const std::uint64_t unknown = *bits & *bits & *bits & ~pin::clock;
            written.push_back(
                {.pins = {n * 1000 + 7, (*bits & ~unknown & ~pin::clock) | (n % 2 == 0 ? pin::clock : 0),
                          unknown},
                 .de = n > 3});
        }
        const ScratchFolder folder;
        WaveWriter writer(folder / name, link, enable);
        writer.write(written);
        writer.commit();

        const Capture capture = readPath(folder / name, link, {}, enable);
        RC_ASSERT(std::popcount(capture.present) == link.dataPins() + (enable == EnablePin::None ? 5 : 6) +
                                                        (link.isParallel() ? (link.deOnly     ? 2
                                                                              : link.syncOnly ? 3
                                                                                              : 4)
                                                                           : link.channels));
        RC_ASSERT(capture.warnings.empty());
        Samples wanted;
        for (const auto& sample : written)
            wanted.push_back({sample.pins.time, sample.pins.levels & capture.present,
                              sample.pins.unknown & capture.present});
        RC_ASSERT(capture.samples == wanted);
    }));
}

TEST_CASE("The writer gives decoded video and a save file, and nothing before commit") {
    const ScratchFolder folder;
    const std::vector<WaveSample> samples{{.pins = {.time = 5}, .de = true, .rgb = {0xB054C8, 0}}};
    WaveWriter(folder / "dropped.fst", oneChannel).write(samples);
    CHECK(fs::is_empty(folder.path()));
    CHECK_THROWS_WITH(WaveWriter(folder / "w.txt", oneChannel), ContainsSubstring(".vcd or .fst"));

    WaveWriter writer(folder / "w.vcd", oneChannel);
    writer.write(samples);
    writer.commit();
    CHECK(readPath(folder / "w.vcd", ttl, {"clk=lvds_clk"}).levels() == (pin::de | 44 << 12 | 21 << 6 | 50));
    WaveWriter shallow(folder / "565.vcd", rgb565);
    shallow.write(samples);
    shallow.commit();
    CHECK(readPath(folder / "565.vcd", rgb565, {"ttl_data[0]=b[0]", "ttl_data[15]=r[4]"}).levels() == 0x8001);
    CHECK_THAT(
        readFile(folder / "w.gtkw"),
        ContainsSubstring("-Link\n") && ContainsSubstring("+{lvds_data[0]} (2)paneldrive.lvds_data[2:0]\n"));
}

}  // namespace
}  // namespace paneldrive
