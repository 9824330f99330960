// Small means to write and read what the processes and the conductor tell each other.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "../behaviour/writing.hpp"
#include "../simulation/literal.hpp"

namespace m::ros {

/// Names, each with its value as JSON.
using JsonMembers = std::vector<std::pair<std::string, std::string>>;

inline std::string jsonText(std::string_view text) {
  std::string json;
  writeQuoted(json, text);
  return json;
}

inline std::string jsonOf(View value) {
  std::string json;
  writeJson(json, value);
  return json;
}

inline std::string joined(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (&part == parts.data() ? "" : ",") + part;
  return text;
}

inline std::string jsonList(const std::vector<std::string>& items) { return "[" + joined(items) + "]"; }

inline std::string jsonObject(const JsonMembers& members) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : members) parts.push_back(jsonText(name) + ":" + value);
  return "{" + joined(parts) + "}";
}

/// These two throw `BadInput`.
inline Literal parseJson(std::string_view text) {
  Scanner scanner(text);
  Literal value = scanner.value();
  scanner.expectEnd();
  return value;
}

template <class T>
T numberIn(const Literal& given) { return admit(given, *typeOf<T>, {nullptr, false}).template as<T>(); }

}  // namespace m::ros
