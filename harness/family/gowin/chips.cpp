// The pins are as Apicula's database has them, and the PLLs' ranges as Gowin's data sheets do.
#include "family/gowin/chips.h"

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive::gw {
namespace {

// Each pin is BALL=SITE, under its bank. A star marks a site with a true LVDS driver.
constexpr std::string_view gw1nr9Qn88 = R"(
    bank1 63=R5A 62=R11A* 61=R11B* 60=R12A 59=R12B 57=R13A* 56=R14A 55=R14B 54=R15A* 53=R15B* 52=R17A*
          51=R17B* 50=R22B* 49=R24A* 48=R24B* 77=T37A 76=T37B 75=T38A 74=T38B 73=T39A 72=T39B 71=T41A
          70=T41B 69=T42A 68=T42B
    bank2 17=B2A* 18=B2B* 19=B4A* 20=B4B* 25=B8A* 26=B8B* 27=B11A* 28=B11B* 29=B13A* 30=B13B* 31=B15A*
          32=B15B* 33=B23A* 34=B23B* 35=B29A* 36=B29B* 37=B31A* 38=B31B* 39=B33A* 40=B33B* 41=B41A* 42=B41B*
          47=B43B*
    bank3 4=L5A 5=L11A* 6=L11B* 7=L12B 8=L13A* 9=L13B* 10=L15A* 11=L16B 13=L21B 14=L22B* 15=L25B 16=L26B*
          3=T2A 88=T5A 87=T6B 86=T8A 85=T8B 84=T10A 83=T10B 82=T11A 81=T11B 80=T12A 79=T12B)";

constexpr std::string_view gw2ar18Qn88 = R"(
    bank0 86=T4A* 85=T4B* 84=T6A* 83=T6B* 82=T17A 81=T17B 80=T27A 79=T27B
    bank1 77=T30A* 76=T30B* 75=T34A* 74=T34B* 73=T40A* 72=T40B* 71=T44A* 70=T44B* 69=T50A*
    bank2 8=R25A 5=R25B 6=R26A* 7=R26B*
    bank3 63=R29A* 88=R30A 87=R30B 9=R31B* 62=R33A* 61=R33B* 60=R34A 59=R34B 57=R35A* 56=R36A 55=R36B
          54=R38A* 53=R38B* 52=R39A 51=R45A 49=R49A* 48=R49B*
    bank4 35=B30A* 36=B30B* 37=B34A* 38=B34B* 39=B40A* 40=B40B* 42=B42B* 41=B43A
    bank5 25=B6A* 26=B6B* 27=B8A* 28=B8B* 29=B14A* 30=B14B* 31=B18A* 32=B18B* 33=B24A* 34=B24B*
    bank6 10=L29A* 11=L29B* 13=L45A 15=L47A* 16=L47B* 17=L49A* 18=L49B* 19=L51A* 20=L51B*
    bank7 4=L7A)";

constexpr std::string_view gw2a18Pg256 = R"(
    bank0 L15=T2A* D16=T4A* E14=T4B* C16=T5A D15=T5B E16=T6A* F15=T6B* F13=T8A* G12=T8B* F14=T9A F16=T9B
          F12=T12A* G13=T12B* G15=T13A G14=T13B G11=T14A* H12=T14B* G16=T16A* H15=T16B* H13=T18A* J12=T18B*
          H14=T20A* H16=T20B* J16=T22A* J14=T22B* J15=T24A* K16=T24B* H11=T27A J13=T27B
    bank1 K14=T30A* K15=T30B* J11=T32A* L12=T32B* L16=T34A* L14=T34B* K13=T36A* K12=T36B* K11=T38A*
          L13=T38B* M14=T40A* M15=T40B* D14=T44A* E15=T44B* N15=T48A* P16=T48B* N16=T52A* N14=T52B*
          P15=T54A* R16=T54B*
    bank2 T15=R7A R14=R7B P12=R8A* T13=R8B* R12=R11A* P13=R11B* R11=R17A* T12=R17B* R13=R20A* T14=R20B*
          M10=R22A* N11=R22B* T11=R24A* P11=R24B* C6=R25A B8=R25B A7=R26A* A6=R26B* N10=R27A M11=R27B
    bank3 T7=R29A* R8=R29B* M16=R30A B16=R30B C15=R31A* B10=R31B* A13=R32A C13=R32B P10=R33A* R10=R33B*
          M9=R34A L10=R34B R9=R35A* T10=R35B* M8=R36A N9=R36B T9=R38A* P9=R38B* C10=R39A N8=R40A* L9=R40B*
          P8=R42A* T8=R42B* M6=R44A* L8=R44B* M7=R47A* N7=R47B* R7=R49A* P7=R49B* N6=R51A* P6=R53A* T6=R53B*
    bank4 L2=B30A* M1=B30B* H3=B32A* H1=B32B* J2=B34A* K1=B34B* H5=B35A J4=B35B K3=B36A* K2=B36B* J5=B37A
          K6=B37B L1=B38A* L3=B38B* K4=B39A L5=B39B K5=B40A* L4=B40B* N2=B41A P1=B41B M3=B42A* N1=B42B*
          M2=B43A N3=B43B R1=B44A* P2=B44B* P4=B45A T4=B45B R3=B48A* T2=B48B* P5=B50A* R5=B50B* R4=B52A*
          T3=B52B* R6=B54A* T5=B54B*
    bank5 A4=B2A* C5=B2B* D6=B3A E7=B3B A3=B4A* B4=B4B* A5=B7A B6=B7B B1=B8A* C2=B8B* D3=B9A D1=B9B E2=B12A*
          E3=B12B* B3=B13A A2=B13B C1=B14A* D2=B14B* E1=B16A* F2=B16B* F4=B18A* G6=B18B* F3=B19A F1=B19B
          G5=B20A* G4=B20B* G2=B21A G3=B21B F5=B22A* H6=B22B* G1=B24A* H2=B24B* H4=B26A* J6=B26B* J1=B27A
          J3=B27B
    bank6 C8=L29A* A8=L29B* F9=L31A* E11=L31B* B9=L33A* A10=L33B* F8=L35A* D9=L35B* D8=L38A* E9=L38B*
          B7=L40A* C7=L40B* F7=L45A E8=L45B C4=L47A* B5=L47B* E6=L53A* D7=L53B*
    bank7 B14=L2A* A15=L2B* C12=L7A B12=L7B B13=L8A* A14=L8B* F10=L11A* B11=L13A* A12=L13B* A11=L15A*
          C11=L15B* D10=L17A* E10=L17B* D11=L22A* A9=L27A C9=L27B)";

// What a die's sites do for configuration, in any package.
constexpr std::string_view gw1n9Roles =
    "L11A=TMS L11B=TCK L12B=TDI L13A=TDO L13B=RECONFIG_N R11A=MI R11B=MO R12A=MCS_N R12B=MCLK R13A=FASTRD_N "
    "R14A=SO R14B=SSPI_CS_N R15A=CLKHOLD_N";
constexpr std::string_view gw2a18Roles =
    "R25A=TDO R25B=TMS R26A=TCK R26B=TDI R31B=RECONFIG_N R32A=READY R32B=DONE R33A=MI R33B=MO R34A=MCS_N "
    "R34B=MCLK R35A=FASTRD_N R35B=SI R36A=SO R36B=SSPI_CS_N R38A=CLKHOLD_N R39A=SCLK";

std::map<std::string, Pin> pinsFrom(std::string_view table, std::string_view roles) {
    std::map<std::string, std::string> roleOfSite;
    for (const std::string& entry : split(roles, ' '))
        roleOfSite[split(entry, '=')[0]] = split(entry, '=')[1];

    std::map<std::string, Pin> pins;
    int bank = 0;
    for (const std::string& entry : splitAtBlanks(replacedAll(table, "\n", " "))) {
        if (entry.starts_with("bank")) {
            bank = entry.back() - '0';
            continue;
        }
        const std::vector<std::string> halves = split(replacedAll(entry, "*", ""), '=');
        pins[halves[0]] = {halves[1], bank, entry.ends_with('*'), roleOfSite[halves[1]]};
    }
    return pins;
}

}  // namespace

const std::vector<Chip>& chips() {
    constexpr Die gw1n9{"GW1N-9C", 47, 29, 47, {3, 400}, {400, 1200}, {3.125, 600}, true, 100e6};
    constexpr Die gw2a18{"GW2A-18C", 56, 55, 28, {3, 500}, {500, 1250}, {3.90625, 625}, false};
    static const std::vector<Chip> all{
        {{"GW2AR-18", "GW2AR-LV18QN88", 2, 7, 8}, gw2a18, "QN88", pinsFrom(gw2ar18Qn88, gw2a18Roles)},
        {{"GW2A-18", "GW2A-LV18PG256", 4, 7, 9}, gw2a18, "PG256", pinsFrom(gw2a18Pg256, gw2a18Roles)},
        {{"GW1NR-9", "GW1NR-LV9QN88P", 2, 6, 7}, gw1n9, "QN88", pinsFrom(gw1nr9Qn88, gw1n9Roles)}};
    return all;
}

const Chip& chipOf(const Part& part) {
    const auto name = [](const Chip& chip) { return chip.part.name; };
    return chips()[indexOfName("Gowin part", part.name, mapped(chips(), name))];
}

std::string nextpnrSite(const Die& die, const Pin& pin) {
    const char edge = pin.edge();
    const int x = edge == 'L' ? 0 : edge == 'R' ? die.columns - 1 : pin.tile() - 1;
    const int y = edge == 'T' ? 0 : edge == 'B' ? die.rows - 1 : pin.tile() - 1;
    return fmt::format("X{}Y{}/IOB{}", x, y, pin.half());
}

std::string partNumber(const Fpga& fpga) {
    return fmt::format("{}C{}/I{}", fpga.part.nextpnrFlag, fpga.grade, fpga.grade - 1);
}

}  // namespace paneldrive::gw
