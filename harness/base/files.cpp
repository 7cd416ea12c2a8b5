#include "base/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <memory>

#include "base/claims.h"
#include "base/error.h"

namespace paneldrive {

ByteSource openFile(const fs::path& path) {
    const auto failure = [name = inputName(path)] {
        return Error("{}: cannot read it: {}", name, std::strerror(errno));
    };
    const std::shared_ptr<std::FILE> file(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"),
                                          [](std::FILE* opened) {
                                              if (opened != nullptr && opened != stdin) std::fclose(opened);
                                          });
    if (!file) throw failure();
    return [file, failure](std::span<char> buffer) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
        if (std::ferror(file.get()) != 0) throw failure();
        return count;
    };
}

std::string readFile(const fs::path& path, std::size_t limit) {
    claimInput(path);
    return peekFile(path, limit);
}

std::string peekFile(const fs::path& path, std::size_t limit) {
    const ByteSource read = openFile(path);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (const std::size_t count = read(block)) {
        bytes.append(block.data(), count);
        if (bytes.size() > limit)
            throw Error("{}: too large: the limit is {} MB", inputName(path), limit >> 20);
    }
    return bytes;
}

void writeFile(const fs::path& path, std::string_view bytes) {
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

void writeFiles(const std::vector<TextFile>& files, const fs::path& folder) {
    std::list<PendingFile> drafts;
    for (const TextFile& file : files) drafts.emplace_back(folder / file.name).write(file.text);
    for (PendingFile& draft : drafts) draft.commit();
}

PendingFile::PendingFile(fs::path target) : target_(std::move(target)) {
    std::error_code error;
    const fs::file_status status = fs::status(target_, error);
    if (fs::is_directory(status) || !target_.has_filename()) {
        throw Error("{}: cannot write it: it is a folder", target_.string());
    }
    if (fs::exists(status) && !fs::is_regular_file(status)) return;
    if (fs::exists(status) && fs::is_symlink(target_)) target_ = fs::canonical(target_);
    const fs::path folder = fs::absolute(target_).parent_path();
    fs::create_directories(folder, error);
    if (error) {
        throw Error("{}: cannot write it: cannot make the folder {}: {}", target_.string(), folder.string(),
                    error.message());
    }

    static std::atomic<int> serial;
    draft_.emplace(folder / fmt::format(".paneldrive-{}-{}", getpid(), serial++));
    const int descriptor = open(path().c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        throw Error("{}: cannot write it: the folder {} takes no new file: {}", target_.string(),
                    folder.string(), std::strerror(errno));
    }
    close(descriptor);
}

void PendingFile::write(std::string_view bytes) const {
    std::FILE* file = std::fopen(path().c_str(), "wbe");
    bool written = file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (file != nullptr && std::fclose(file) != 0) written = false;
    if (!written) throw Error("{}: cannot write it: {}", target_.string(), std::strerror(errno));
}

void PendingFile::commit() {
    std::error_code error;
    if (draft_) fs::rename(path(), target_, error);
    if (error) throw Error("{}: cannot write it: {}", target_.string(), error.message());
}

ScratchFolder::ScratchFolder()
    : folder_([] {
          const char* chosen = std::getenv("TMPDIR");
          const fs::path parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
          std::string name = (parent / "paneldrive-XXXXXX").string();
          if (mkdtemp(name.data()) == nullptr) {
              throw Error(
                  "{}: cannot make a temporary folder in it: {}. Set TMPDIR to a folder that can be written",
                  parent.string(), std::strerror(errno));
          }
          return fs::absolute(name);
      }()) {}

}  // namespace paneldrive
