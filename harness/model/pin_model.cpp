#include "model/pin_model.h"

#include "base/paths.h"

namespace paneldrive {

PinModel compilePinModel(ModelRecipe recipe) {
    recipe.compilerFlags.insert(recipe.compilerFlags.end(), {"-I", dataFolder() / "sim"});
    recipe.adapter = R"(
#include <functional>
#include "verilated_model.h"
PD_EXPORT void make(std::function<std::pair<std::uint64_t, std::uint64_t>(unsigned)>& made) {
    made = [isolated = std::make_shared<paneldrive::Isolated<Model>>()](unsigned inputs) {
        isolated->model.inputs = inputs;
        isolated->model.eval();
        return std::pair(isolated->model.levels, isolated->model.status);
    };
}
)";
    PinModel model;
    ModelLibrary(recipe).symbol<void(PinModel&)>("make")(model);
    return model;
}

}  // namespace paneldrive
