#include "cli/outputs.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/claims.h"
#include "base/files.h"
#include "model/model_library.h"
#include "picture/png.h"
#include "picture/recording.h"
#include "report/report.h"

namespace paneldrive {

fs::path withSuffix(const fs::path& path, const std::string& suffix) {
    return fs::path(path).replace_filename(path.stem().string() + suffix + path.extension().string());
}

void Outputs::declare(Arguments& arguments) {
    arguments.text("--png", png_, "FILE", "The last whole frame, as the panel saw it");
    arguments.text("--record", record_, "FILE", "Every whole frame, as a .gif or an .mp4; it needs ffmpeg");
    arguments.flag("--json", json_, "Print the results as JSON, and nothing else");
    arguments.text("--junit", junit_, "FILE", "Write the results as JUnit XML");
    arguments.text("--html", html_, "FILE", "Write the results as one self-contained page");
}

void Outputs::claim(const std::vector<std::string>& suffixes) {
    if (!record_.empty()) Recording::check(record_);
    for (const std::string& suffix : suffixes) {
        if (!record_.empty()) claimOutput(recordings_.emplace_back(withSuffix(record_, suffix)));
        if (!png_.empty()) claimOutput(pictures_.emplace_back(withSuffix(png_, suffix)));
    }
    for (const std::string& path : {junit_, html_}) {
        if (!path.empty()) claimOutput(path);
    }
}

Result Outputs::recorded(std::size_t index, const Mode& mode,
                         const std::function<Result(const FrameSink&)>& run) const {
    if (record_.empty()) return run(nullptr);
    Recording recording(recordings_.at(index), mode.frameHz());
    try {
        Result result = run([&](const Image& frame) { recording.add(frame); });
        recording.finish(result.picture);
        return result;
    } catch (const DesignStopped&) {  // its frames so far are whole
        recording.finish(Image(mode.hactive, mode.vactive));
        throw;
    }
}

int Outputs::deliver(std::span<const Result> results) const {
    std::string text;
    std::vector<TextFile> files;
    for (const Result& result : results) {
        text += toText(result);
        if (!png_.empty()) {
            files.push_back({pictures_.at(files.size()), encodePng(result.picture)});
            text += fmt::format("  picture: {}\n", files.back().name);
        }
        if (!record_.empty())
            text += fmt::format("  recording: {}\n", recordings_.at(&result - results.data()).string());
        if (results.size() > 1) text += '\n';
    }
    if (!junit_.empty()) files.push_back({junit_, toJunit(results)});
    if (!html_.empty()) files.push_back({html_, toHtml(results)});
    writeFiles(files);

    const auto passed =
        std::count_if(results.begin(), results.end(), [](auto& result) { return result.passed(); });
    if (results.size() > 1) text += fmt::format("{} of {} passed, in simulation.\n", passed, results.size());
    fmt::print("{}", json_ ? toJsonText(results) : text);
    return passed == std::ssize(results) ? exitPassed : exitFailed;
}

}  // namespace paneldrive
