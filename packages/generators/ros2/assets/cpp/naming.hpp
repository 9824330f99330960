#pragma once

#include <string>

namespace m::ros {

/// `door` stays, `Worker#2` is `Worker_no2`, and any other name gets a digest of itself.
std::string nodeName(const std::string& actor);

}  // namespace m::ros
