pd_library(report pd_vpanel nlohmann_json::nlohmann_json)
