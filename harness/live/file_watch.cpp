#include "live/file_watch.h"

#include <utility>

#include "base/lists.h"

namespace paneldrive {

FileWatch::FileWatch(std::vector<std::filesystem::path> files, std::filesystem::file_time_type read)
    : files_(std::move(files)) {
    std::erase_if(first_, [&](const auto& stamp) { return stamp.first > read; });
}

bool FileWatch::saved() {
    const Stamps before = std::exchange(last_, stamps());
    return last_ == before && last_ != first_;
}

FileWatch::Stamps FileWatch::stamps() const {
    return mapped(files_, [](const std::filesystem::path& file) {
        std::error_code ignored;  // a missing file has a stamp of its own
        return std::pair(last_write_time(file, ignored), file_size(file, ignored));
    });
}

}  // namespace paneldrive
