#include "model/pin_model.h"

#include "base/files.h"

namespace paneldrive {

PinModel compilePinModel(const std::string& verilog) {
    const ScratchFolder folder;
    writeFile(folder / "model.v", verilog);
    ModelRecipe recipe{
        .folder = folder.path(),
        .top = pinModelTop,
        .arguments = {"model.v", "-Wno-lint", "-Wno-style", "--x-assign", "0", "--x-initial", "0"},
        .content = verilog};
    recipe.adapter = R"(
#include <functional>
PD_EXPORT void make(std::function<std::pair<std::uint64_t, std::uint64_t>(unsigned)>& made) {
    const auto isolated = std::make_shared<paneldrive::Isolated<Model>>();
    isolated->model.eval();
    made = [isolated](unsigned inputs) {
        isolated->model.inputs = inputs;
        paneldrive::evalAgain(isolated->model, isolated->model.rootp);
        return std::pair(isolated->model.levels, isolated->model.status);
    };
}
)";
    PinModel model;
    ModelLibrary(recipe).symbol<void(PinModel&)>("make")(model);
    return model;
}

}  // namespace paneldrive
