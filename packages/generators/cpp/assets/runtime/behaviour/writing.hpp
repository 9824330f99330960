// Values as text and as JSON, for the runtime's own use.
#pragma once

#include <string>
#include <string_view>

#include "string.hpp"

namespace m {

void writeCharacter(std::string& out, Char character);
void writeQuoted(std::string& out, std::string_view text);
/// As it reads inside another value, where text is quoted.
void writeText(std::string& out, View value);
void writeJson(std::string& out, View value);

/// The start of a value's text, for a message.
String excerpt(View value);

/// A name from the model's tables, in which C0 80 stands for U+0000.
inline std::string nameOf(const char* name) { return String(name).to<std::string>(); }

}  // namespace m
