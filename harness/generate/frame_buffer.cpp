#include "generate/frame_buffer.h"

#include <fmt/core.h>

#include <cmath>

#include "base/text.h"

namespace paneldrive {
namespace {

/// Of r5g6b5, in whole words.
std::uint64_t packedStride(const Mode& mode) { return std::uint64_t{4} * ((mode.hactive + 1) / 2); }

std::uint64_t packedFrameBytes(const Mode& mode) { return packedStride(mode) * mode.vactive; }

}  // namespace

std::uint32_t frameAddress(const std::string& text, const Mode& mode) {
    const bool hexadecimal = lowerCase(text).starts_with("0x");
    const auto address =
        wholeNumber(replacedAll(text.substr(hexadecimal ? 2 : 0), "_", ""), hexadecimal ? 16 : 10);
    if (!address) throw Error("--base is '{}', but must be an address, such as 0x80000000", excerpt(text));
    if (*address % 4 != 0) throw Error("--base is {}, but must be a multiple of 4", text);
    if (*address > (1ULL << 32) - packedFrameBytes(mode)) {
        throw Error("--base is {}, but the frame's {} bytes must lie within the first 4 GB", text,
                    packedFrameBytes(mode));
    }
    return static_cast<std::uint32_t>(*address);
}

std::string bandwidthText(const CoreTop& core) {
    const Mode& mode = core.panel.mode;
    const double linesPerUs = core.clocks.linkHz * core.panel.link.channels / mode.htotal() / 1e6;
    return fmt::format(
        "At a scale of 1, the memory must keep up {} MB/s for r5g6b5, or {} MB/s for x8r8g8b8.",
        std::ceil(linesPerUs * static_cast<double>(packedStride(mode))),
        std::ceil(linesPerUs * 4 * mode.hactive));
}

std::string frameBufferNodes(const CoreTop& core) {
    constexpr std::uint64_t page = 4096;
    const Mode& mode = core.panel.mode;
    const std::uint64_t start = core.base / page * page;
    const std::uint64_t end = (core.base + packedFrameBytes(mode) + page - 1) / page * page;
    return fmt::format(
        R"(// Written by paneldrive: the frame buffer of {name}, as its registers are after a reset.
// Linux does not touch those registers, so the boot loader must write 1 to POWER.
// If your tree's root has two cells for an address and a size, give these nodes two as well.
/ {{
	reserved-memory {{
		#address-cells = <1>;
		#size-cells = <1>;
		ranges;

		framebuffer@{start:x} {{
			reg = <{start:#x} {reserved:#x}>;
			no-map;
		}};
	}};

	chosen {{
		#address-cells = <1>;
		#size-cells = <1>;
		ranges;

		framebuffer@{base:x} {{
			compatible = "simple-framebuffer";
			reg = <{base:#x} {bytes:#x}>;
			width = <{width}>;
			height = <{height}>;
			stride = <{stride}>;
			format = "r5g6b5";
		}};
	}};
}};
)",
        fmt::arg("name", core.name), fmt::arg("start", start), fmt::arg("reserved", end - start),
        fmt::arg("base", core.base), fmt::arg("bytes", packedFrameBytes(mode)),
        fmt::arg("width", mode.hactive), fmt::arg("height", mode.vactive),
        fmt::arg("stride", packedStride(mode)));
}

}  // namespace paneldrive
