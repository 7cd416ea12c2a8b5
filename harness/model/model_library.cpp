#include "model/model_library.h"

#include <dlfcn.h>

#include <algorithm>
#include <functional>
#include <map>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/process.h"
#include "base/text.h"

namespace paneldrive {
namespace {

// Verilator's runtime, kept from ending the program, writing to its standard output or needing to change its
// working directory. Each library links a copy.
constexpr std::string_view runtimeSource = R"(
#include <cstdio>
#include <cstdlib>
#include <string>
#include "design_stopped.h"
static thread_local std::string modelFolder = ".";
extern "C" __attribute__((visibility("default"))) void setModelFolder(const char* path) { modelFolder = path; }
static std::string pathInFolder(const char* name) { return *name == '/' ? name : modelFolder + '/' + name; }
static std::string commandInFolder(const char* command) {
    std::string quoted;
    for (const char letter : modelFolder) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    return "cd '" + quoted + "' || exit\n" + command;
}
#define fopen(name, mode) fopen(pathInFolder(name).c_str(), mode)
#define system(command) system(commandInFolder(command).c_str())
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
#include "verilated.cpp"
#include "verilated_threads.cpp"
void vl_fatal(const char* file, int line, const char*, const char* message) {
    const bool placed = file != nullptr && *file != '\0';
    throw paneldrive::DesignStopped((placed ? file + (":" + std::to_string(line)) + ": " : "") + message);
}
void vl_finish(const char* file, int line, const char* scope) { vl_fatal(file, line, scope, "$finish"); }
void vl_stop(const char* file, int line, const char* scope) { vl_fatal(file, line, scope, "$stop"); }
)";

constexpr std::size_t maxModelBytes = std::size_t{1} << 30;

Finished runOrThrow(const Invocation& invocation, std::string_view failure) {
    Finished finished = run(invocation);
    if (finished.status != 0) throw Error("{}:\n{}", failure, trimmed(finished.errors + finished.output));
    return finished;
}

std::string answerOf(const std::vector<std::string>& arguments) {
    return std::string(trimmed(runOrThrow({arguments}, arguments.front() + " does not run").output));
}

/// The compiler's command, and what tells these tools from others. Each start of Verilator takes a while.
struct Tools {
    std::vector<std::string> compiler;
    std::string identity;
};

const Tools& tools() {
    static const Tools found = [] {
        requireProgram("verilator", "verilator");
        requireProgram("c++", "g++");
        const fs::path include = fs::path(answerOf({"verilator", "--getenv", "VERILATOR_ROOT"})) / "include";
        return Tools{{"c++", "-std=c++20", "-w", "-fPIC", "-fvisibility=hidden", "-pthread", "-I", include,
                      "-I", include / "vltstd"},
                     answerOf({"verilator", "--version"}) + answerOf({"c++", "--version"}) +
                         answerOf({"c++", "-dumpmachine"})};
    }();
    return found;
}

/// A name in the cache for what `compiler` makes of `source`.
std::string cacheName(const std::vector<std::string>& compiler, const std::string& source) {
    const std::string identity = tools().identity + joined(compiler) + std::string(runtimeSource);
    return fmt::format("{:016x}", std::hash<std::string>{}(identity + source));
}

void keep(const fs::path& made, const fs::path& cached) {
    try {
        writeFile(cached, peekFile(made, maxModelBytes));
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a read-only cache only costs time
    }
}

/// Removes all but the models that were used last.
void thinCache(const fs::path& folder) {
    constexpr std::size_t mostModels = 64;
    std::error_code ignored;  // another run may be doing the same
    std::multimap<fs::file_time_type, fs::path> models;
    for (const auto& entry : fs::directory_iterator(folder, ignored))
        models.emplace(entry.last_write_time(ignored), entry.path());
    for (; models.size() > mostModels; models.erase(models.begin()))
        fs::remove(models.begin()->second, ignored);
}

/// The runtime takes longer to compile than a small model, so each pair of tools compiles it once.
fs::path cachedRuntime(std::vector<std::string> compiler, const ScratchFolder& work) {
    const fs::path header = dataFolder() / "sim/design_stopped.h";
    fs::path cached = cacheFolder() / ("verilated-" + cacheName(compiler, readFile(header)) + ".o");
    std::error_code ignored;
    if (fs::is_regular_file(cached, ignored)) return cached;

    writeFile(work / "runtime.cc", runtimeSource);
    append(compiler, {"-O1", "-I", header.parent_path(), "-c", "runtime.cc", "-o", "runtime.o"});
    runOrThrow({compiler, work.path()}, "Verilator's runtime does not compile");
    keep(work / "runtime.o", cached);
    return work / "runtime.o";
}

/// The folder of Verilator's headers, precompiled: they too take longer than a small model. GCC uses that
/// file if it finds it, and any other compiler reads the headers as usual.
fs::path cachedHeaders(std::vector<std::string> compiler, const ScratchFolder& work) {
    const fs::path headers = dataFolder() / "sim/verilated_headers.h";
    const fs::path cached = fs::absolute(
        cacheFolder() / ("headers-" + cacheName(compiler, readFile(headers))) / "verilated_headers.h.gch");
    append(compiler, {"-x", "c++-header", headers, "-o", "headers.gch"});
    std::error_code ignored;
    if (!fs::exists(cached, ignored) && run({compiler, work.path()}).status == 0)
        keep(work / "headers.gch", cached);
    return cached.parent_path();
}

/// The files of `folder` that have this ending, in order.
std::vector<fs::path> filesEndingIn(const std::string& ending, const fs::path& folder) {
    std::vector<fs::path> files;
    for (const fs::path& path : fs::directory_iterator(folder)) {
        if (path.extension() == ending) files.push_back(path);
    }
    std::sort(files.begin(), files.end());
    return files;
}

/// All the C++ in `folder`.
std::string cppIn(const fs::path& folder) {
    std::string text;
    for (const char* ending : {".h", ".cpp"}) {
        for (const fs::path& file : filesEndingIn(ending, folder)) text += peekFile(file, maxModelBytes);
    }
    return text;
}

/// One translation unit, because each would parse Verilator's headers again.
std::string gathered(const fs::path& folder, const std::string& adapter) {
    std::string text = "#include \"verilated_headers.h\"\n";
    for (const fs::path& file : filesEndingIn(".cpp", folder))
        text += fmt::format("#include \"{}\"\n", file.filename().string());
    return text + "#include \"verilated_model.h\"\n" + adapter;
}

}  // namespace

ModelLibrary::ModelLibrary(const ModelRecipe& recipe) {
    std::vector<std::string> compiler = tools().compiler;
    append(compiler, recipe.compilerFlags);
    fs::path cached;
    const auto loadCached = [&](const std::string& design) {
        const std::string name = cacheName(compiler, design + recipe.adapter + cppIn(dataFolder() / "sim"));
        cached = fs::absolute(cacheFolder() / "models" / (name + ".so"));
        std::error_code ignored;
        fs::last_write_time(cached, fs::file_time_type::clock::now(), ignored);
        handle_ = dlopen(cached.c_str(), RTLD_NOW | RTLD_LOCAL);
        return handle_ != nullptr;
    };
    if (!recipe.content.empty() && loadCached(recipe.content + joined(recipe.arguments))) return;

    const ScratchFolder work;
    const fs::path folder = fs::absolute(work.path());

    std::vector<std::string> verilator{"verilator",   "--cc",         "-O3",     "-Wno-fatal",
                                       "--no-timing", "--prefix",     "Model",   "--Mdir",
                                       folder,        "--top-module", recipe.top};
    append(verilator, recipe.arguments);
    warnings_ = runOrThrow({verilator, recipe.folder}, "Verilator refused the design").errors;
    // Only Verilator knows every file and macro that went into a design, so what it made is the key.
    if (recipe.content.empty() && loadCached(cppIn(folder))) return;
    writeFile(folder / "model.cc", gathered(folder, recipe.adapter));

    const fs::path runtime = fs::absolute(cachedRuntime(tools().compiler, work));
    append(compiler, {"-I", cachedHeaders(compiler, work)});
    append(compiler, {"-DPD_MODEL=Model", "-I", dataFolder() / "sim", "-shared", "model.cc", runtime, "-o",
                      "model.so"});
    runOrThrow({compiler, folder}, "the Verilated model does not compile");

    handle_ = dlopen((folder / "model.so").c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle_ == nullptr) throw Error("cannot load the compiled model: {}", dlerror());
    keep(folder / "model.so", cached);
    thinCache(cached.parent_path());
}

void ModelLibrary::workIn(const fs::path& folder) const {
    symbol<void(const char*)>("setModelFolder")(folder.c_str());
}

void* ModelLibrary::address(const std::string& name) const {
    void* found = dlsym(handle_, name.c_str());
    if (found == nullptr) throw Error("the compiled model has no {}", name);
    return found;
}

}  // namespace paneldrive
