pd_library(toolchain pd_base nlohmann_json::nlohmann_json)
