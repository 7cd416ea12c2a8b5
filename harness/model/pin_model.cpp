#include "model/pin_model.h"

namespace paneldrive {

PinModel compilePinModel(ModelRecipe recipe) {
    recipe.adapter = R"(
#include <functional>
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
