#include "picture/recording.h"

#include <algorithm>
#include <bit>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

std::string endingOf(const fs::path& file) { return lowerCase(file.extension().string()); }

}  // namespace

void Recording::check(const fs::path& file) {
    if (endingOf(file) != ".gif" && endingOf(file) != ".mp4")
        throw Error("{}: a recording's name must end in .gif or .mp4", file.string());
    requireProgram("ffmpeg", "ffmpeg");
}

Recording::Recording(const fs::path& file, double framesPerSecond)
    : name_(file), file_(file), framesPerSecond_(framesPerSecond) {}

Invocation Recording::encoder(const Image& first) const {
    constexpr double fastestGif = 50;  // browsers show a faster one at 10 frames a second
    const bool gif = endingOf(name_) == ".gif";
    const double rate = gif ? std::min(framesPerSecond_, fastestGif) : framesPerSecond_;
    std::vector<std::string> arguments = splitAtBlanks(fmt::format(
        "ffmpeg -loglevel error -xerror -y -f rawvideo -pixel_format {} -video_size {}x{} -framerate {:.3f} "
        "-i -",
        std::endian::native == std::endian::little ? "bgr0" : "0rgb", first.width, first.height, rate));
    // One palette for a whole GIF would need all its frames in memory. So would an MP4's look-ahead, for a
    // second or so. Players want even sizes of an MP4.
    append(
        arguments,
        splitAtBlanks(gif ? "-vf "
                            "format=rgb24,split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse="
                            "new=1:dither=none -f gif"
                          : "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p "
                            "-tune zerolatency -colorspace bt709 -movflags +faststart -f mp4"));
    arguments.push_back("file:" + file_.path().string());
    return {arguments};
}

void Recording::add(const Image& frame) {
    if (!ffmpeg_) ffmpeg_.emplace(encoder(frame), Process::Pipe::ToTool);
    if (!ffmpeg_->write(
            {reinterpret_cast<const char*>(frame.pixels.data()), sizeof(Rgb) * frame.pixels.size()}))
        throw failure(ffmpeg_->finish());
}

void Recording::finish(const Image& part) {
    if (!ffmpeg_) add(part);
    if (const Finished finished = ffmpeg_.value().finish(); finished.status != 0) throw failure(finished);
    file_.commit();
}

Error Recording::failure(const Finished& ffmpeg) const {
    return Error("{}: ffmpeg could not write it:\n{}", name_.string(), trimmed(ffmpeg.errors));
}

}  // namespace paneldrive
