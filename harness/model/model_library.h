#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "design_stopped.h"

namespace paneldrive {

/// Verilog to compile at run time, and the C++ that drives it.
struct ModelRecipe {
    std::filesystem::path folder;  ///< Where Verilator runs.
    std::string top;               ///< The top module.
    /// The Verilog files, and anything else for Verilator. Warnings do not stop it.
    std::vector<std::string> arguments;
    /// C++ that sees the Verilated class as `Model`, and marks what it gives out with `PD_EXPORT`. It follows
    /// verilated_model.h, and may include any other header of sim/.
    std::string adapter;
    std::vector<std::string> compilerFlags = {"-O1"};
    /// All of the Verilog, if it is known. A cached model then needs no run of Verilator, and has no
    /// warnings.
    std::string content;
};

/// A Verilated model, compiled or found in the cache, and loaded. It stays loaded until the program ends.
///
/// In the model, $display writes to standard error. Any call of it may throw DesignStopped.
class ModelLibrary {
public:
    /// Throws an Error with the tool's own messages if the Verilog or the adapter does not compile.
    explicit ModelLibrary(const ModelRecipe& recipe);

    template <typename Function>
    [[nodiscard]] Function* symbol(const std::string& name) const {
        return reinterpret_cast<Function*>(address(name));
    }

    /// Sets where the model's $readmemh, $fopen and $system work, on this thread. At first it is ".".
    void workIn(const std::filesystem::path& folder) const;

    /// What Verilator warned of; empty if nothing.
    [[nodiscard]] const std::string& warnings() const { return warnings_; }

private:
    [[nodiscard]] void* address(const std::string& name) const;

    void* handle_ = nullptr;
    std::string warnings_;
};

}  // namespace paneldrive
