#pragma once

#include "../behaviour/model.hpp"

namespace m::ros {

/// A key of `with`.
struct KeyType {
  const char* name;
  const Type* type;
};

using KeyTypes = Rows<KeyType>;

}  // namespace m::ros
