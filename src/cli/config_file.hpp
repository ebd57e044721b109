#pragma once

#include <map>
#include <string>
#include <vector>

#include "cli/command_line.hpp"

namespace sujet::cli {

/// The values that the file gives to the options of one command; a switch that is on has none. Throws Error,
/// with its line, for a fault in any section.
std::map<std::string, std::vector<std::string>> read_config(const std::string& path, const Command& command,
                                                            const std::vector<Command>& commands);

}  // namespace sujet::cli
