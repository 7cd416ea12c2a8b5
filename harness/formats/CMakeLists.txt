pd_library(formats pd_base pd_spec tomlplusplus::tomlplusplus)
# toml++ is compiled once, in toml_library.cpp. Its limit on nesting is the one that the docs state.
target_compile_definitions(pd_formats PUBLIC TOML_HEADER_ONLY=0 TOML_MAX_NESTED_VALUES=32)
