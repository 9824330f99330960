#pragma once

#include <string_view>

namespace m {

/// Decimal digits after an optional sign.
bool isIntegerText(std::string_view text);
/// The same with an optional point and exponent; or `Infinity`, `-Infinity` or `NaN`.
bool isRealText(std::string_view text);

}  // namespace m
