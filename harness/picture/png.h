#pragma once

#include <filesystem>
#include <string>

#include "picture/image.h"

namespace paneldrive {

inline constexpr int maxPngSide = 8192;

/// Any PNG, as 8-bit RGB over black. Values are taken as stored, with no gamma correction.
[[nodiscard]] Image readPng(const std::filesystem::path& path);

/// The same, but refuses another size: for a picture that every pixel is compared with.
[[nodiscard]] Image readPngOfSize(const std::filesystem::path& path, int width, int height);

/// The bytes of an 8-bit RGB PNG.
[[nodiscard]] std::string encodePng(const Image& image);

}  // namespace paneldrive
