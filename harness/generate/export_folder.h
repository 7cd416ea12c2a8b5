#pragma once

#include <string>
#include <vector>

#include "base/files.h"

namespace paneldrive {

/// Writes the export whose top is `name`, and a manifest by which a later one knows these files. Writes
/// nothing if that would replace a file that no export wrote, or that has been changed since.
void writeExport(std::vector<TextFile> files, const std::string& name, const fs::path& folder);

}  // namespace paneldrive
