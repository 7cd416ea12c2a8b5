#include "base/text.h"
#include "live/probe_source.h"
#include "picture/png.h"

namespace paneldrive::test {
namespace {

Finished paneldriveIn(const ProbeFolder& folder, const std::string& arguments, const std::string& path = "") {
    std::vector<std::string> command = splitAtBlanks(arguments);
    command.insert(command.begin(), buildFolder() / "paneldrive");
    if (!path.empty()) command.insert(command.begin(), {"env", "PATH=" + path});
    return run({command, folder.path()});
}

std::vector<Image> framesIn(const fs::path& recording) {
    const ScratchFolder folder;
    succeed({{"ffmpeg", "-i", "file:" + recording.string(), "-vsync", "passthrough", "-pix_fmt", "rgb24",
              folder / "%d.png"}});
    std::vector<Image> frames;
    for (fs::path png; fs::exists(png = folder / fmt::format("{}.png", frames.size() + 1));)
        frames.push_back(readPng(png));
    return frames;
}

TEST_CASE("A GIF has every whole frame as the panel saw it, from sim and from check") {
    const ProbeFolder folder(linkText("rgb888", 1));
    writeFile(folder / "small.toml", smallPanelFile(linkText("rgb888", 1), 20000));
    REQUIRE(paneldriveIn(folder,
                         "sim small.toml --source probe.v --keys 2:b --frames 4 --record=-a:%d.GIF --wave "
                         "a.vcd --wave-lines all")
                .status == 0);
    REQUIRE(paneldriveIn(folder, "check a.vcd --panel small.toml --record b.gif").status == 0);
    const std::vector<Image> frames = framesIn(folder / "-a:%d.GIF");
    REQUIRE(frames.size() == 4);
    for (Rgb frame = 0; frame < 4; ++frame) {
        for (Rgb x = 0; x < 96; ++x)
            REQUIRE(frames[frame].row(11)[x] == ((frame < 2 ? 0 : 0x200000) | frame << 8 | x));
    }
    CHECK((framesIn(folder / "b.gif") == frames));
}

TEST_CASE("An MP4 takes a picture of odd size, and each of several runs has its own") {
    const ProbeFolder folder;
    writeFile(folder / "odd.toml",
              replaced(replaced(readFile(folder / "small.toml"), "= 96", "= 95"), "= 12", "= 11"));
    const Finished finished =
        paneldriveIn(folder, "sim small.toml odd.toml --pattern red --frames 3 --record a.mp4");
    CHECK_THAT(finished.output, ContainsSubstring("recording: a-odd.mp4"));
    for (const char* name : {"a-small.mp4", "a-odd.mp4"}) {
        const std::vector<Image> frames = framesIn(folder / name);
        REQUIRE(frames.size() == 3);
        CHECK((frames[2].width == 96 && frames[2].height == 12));
        const Rgb red = frames[2].row(4)[40];
        CHECK((red >= 0xF80000 && (red & 0xF8F8) == 0));
    }
}

TEST_CASE("A run with no whole frame is recorded too") {
    const ProbeFolder folder;
    REQUIRE(paneldriveIn(folder, "sim small.toml --wave a.vcd").status == 0);
    CHECK(paneldriveIn(folder, "check a.vcd --panel small.toml --record a.gif").status == 1);
    CHECK(framesIn(folder / "a.gif").size() == 1);
}

TEST_CASE("A design that stops itself leaves its recording") {
    const ProbeFolder folder;
    folder.edit("endmodule", "always @(posedge clk) if (!rst && i_frame == 5) $finish;\nendmodule");
    CHECK(paneldriveIn(folder, "sim small.toml --source probe.v --frames 9 --record a.gif").status == 2);
    CHECK(framesIn(folder / "a.gif").front().pixels.back() == 95);
}

TEST_CASE("If ffmpeg is missing or fails, only --record fails, and an earlier recording stays") {
    const ProbeFolder folder;
    writeFile(folder / "a.gif", "earlier");
    const auto refusal = [&](const std::string& file) {
        const Finished finished =
            paneldriveIn(folder, "sim small.toml --frames 20 --record " + file, folder.path());
        CHECK(finished.status == 2);
        CHECK(readFile(folder / "a.gif") == "earlier");
        return finished.errors;
    };
    CHECK(paneldriveIn(folder, "sim small.toml", folder.path()).status == 0);
    CHECK_THAT(refusal("a.gif"), ContainsSubstring("package ffmpeg"));
    CHECK_THAT(refusal("a.avi"), ContainsSubstring(".gif or .mp4"));
    for (const std::string reading : {"", "/bin/cat > /dev/null"}) {
        writeFile(folder / "ffmpeg", "#!/bin/sh\n" + reading + "\necho the disk is full >&2; exit 1\n");
        fs::permissions(folder / "ffmpeg", fs::perms::owner_all);
        CHECK_THAT(refusal("a.gif"),
                   ContainsSubstring("a.gif: ffmpeg could not write it:\nthe disk is full"));
    }
}

}  // namespace
}  // namespace paneldrive::test
