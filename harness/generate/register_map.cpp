#include "generate/register_map.h"

#include <fmt/core.h>

#include "base/text.h"

namespace paneldrive {
namespace {

std::string defineText(const std::string& name, const std::string& value, std::string_view meaning = "") {
    return (meaning.empty() ? "" : fmt::format("/* {} */\n", meaning)) +
           fmt::format("#define {} {}\n", name, value);
}

std::string fieldText(const std::string& registerName, const RegisterField& field) {
    if (field.name.empty()) return fmt::format("/* {} */\n", field.meaning);
    const std::string name = fmt::format("{}_{}", registerName, field.name);
    const std::string mask = fmt::format("0x{:08X}u", ((1ULL << field.width) - 1) << field.low);
    if (field.width == 1) return defineText(name, mask, field.meaning);
    return defineText(name + "_MASK", mask, field.meaning) +
           defineText(name + "_SHIFT", std::to_string(field.low));
}

}  // namespace

const std::vector<Register>& registerMap() {
    static const std::vector<Register> map{
        {"ID",
         "read",
         {{"MEMORY", 0, 1, "The export has the memory reader."},
          {"PATTERNS", 1, 1, "The export has the test patterns."},
          {"CODE", 16, 16, "Always 0x5044, which is PD in ASCII."}}},
        {"SIZE",
         "read",
         {{"WIDTH", 0, 16, "The panel's width in pixels."}, {"HEIGHT", 16, 16, "Its height in lines."}}},
        {"POWER",
         "read, write",
         {{"ON", 0, 1, "1 powers the panel up, and 0 powers it down, each in the right order."}}},
        {"BRIGHTNESS",
         "read, write",
         {{"", 0, 8, "The backlight's duty, in 256ths. At 255, as after a reset, it is always on."}}},
        {"PATTERN",
         "read, write",
         {{"NUMBER", 0, 4, "The number of a test pattern. Colour bars are 2."},
          {"SHOW", 4, 1, "1 shows that pattern in place of your pixels."}}},
        {"STATUS",
         "read, clear",
         {{"VBLANK", 0, 1, "A vertical blanking has begun. Write 1 to clear it."},
          {"UNDERFLOW", 1, 1, "A frame has been spoiled, because a pixel was missing. Write 1 to clear it."},
          {"BUS_ERROR", 2, 1, "The memory has answered a read with an error. Write 1 to clear it."},
          {"LINK_UP", 8, 1, "The link is sending frames."},
          {"BACKLIGHT", 9, 1, "The backlight is on."},
          {"OFF", 10, 1, "The panel's supply is off, and the minimum off time has passed."},
          {"PENDING", 11, 1, "A setting has been written that waits for the next vertical blanking."}}},
        {"IRQ_ENABLE",
         "read, write",
         {{"VBLANK", 0, 1, "1 holds o_irq high while this bit of STATUS is set."},
          {"UNDERFLOW", 1, 1, "The same for an underflow."},
          {"BUS_ERROR", 2, 1, "The same for a bus error."}}},
        {"FRAMES", "read", {{"", 0, 32, "Counts the vertical blankings."}}},
        {"BASE",
         "read, write",
         {{"", 2, 30, "The address of the top left pixel, which is a multiple of 4."}},
         true},
        {"STRIDE",
         "read, write",
         {{"", 2, 14, "The bytes from one line to the next, which is a multiple of 4."}},
         true},
        {"FORMAT", "read, write", {{"X8R8G8B8", 0, 1, "1 is x8r8g8b8, and 0 is r5g6b5."}}, true},
        {"SCALE",
         "read, write",
         {{"", 0, 3, "Each pixel is this many wide and high: 1 to 4. A write of 0, 5, 6 or 7 is ignored."}},
         true}};
    return map;
}

std::string registerHeader(const CoreTop& core) {
    const std::string prefix = upperCase(core.name);
    const bool memory = core.input == PixelInput::Memory;
    std::string members;
    std::string defines = defineText(prefix + "_WIDTH", std::to_string(core.panel.mode.hactive)) +
                          defineText(prefix + "_HEIGHT", std::to_string(core.panel.mode.vactive));
    if (memory) defines += defineText(prefix + "_FRAME_ADDRESS", fmt::format("0x{:08X}u", core.base));

    int offset = 0;
    for (const Register& entry : registerMap()) {
        if (entry.forMemory && !memory) break;
        const std::string name = fmt::format("{}_{}", prefix, entry.name);
        members += fmt::format("    volatile uint32_t {};\n", lowerCase(entry.name));
        defines += "\n" + defineText(name + "_OFFSET", fmt::format("0x{:02X}u", offset),
                                     fmt::format("{}: {}.", entry.name, entry.access));
        for (const RegisterField& field : entry.fields) defines += fieldText(name, field);
        offset += 4;
    }
    return fmt::format(
        "/* Written by paneldrive: the registers of {0}. */\n"
        "#ifndef {1}_REGISTERS_H\n#define {1}_REGISTERS_H\n\n"
        "#ifndef __ASSEMBLER__\n#include <stdint.h>\n\nstruct {0}_registers "
        "{{\n{2}}};\n#endif\n\n{3}\n#endif\n",
        core.name, prefix, members, defines);
}

}  // namespace paneldrive
