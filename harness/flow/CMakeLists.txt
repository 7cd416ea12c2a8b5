pd_library(flow pd_base pd_formats pd_settings nlohmann_json::nlohmann_json)
