// ROS 2 allows only ASCII letters, digits and underscores in the name of a node.
#include "naming.hpp"

#include <cstdint>
#include <cstdio>

namespace m::ros {
namespace {

constexpr std::size_t longest = 60;

bool isLetter(char sign) { return (sign >= 'a' && sign <= 'z') || (sign >= 'A' && sign <= 'Z'); }
bool isDigit(char sign) { return sign >= '0' && sign <= '9'; }

bool isPlain(const std::string& text) {
  for (const char sign : text) {
    if (!isLetter(sign) && !isDigit(sign) && sign != '_') return false;
  }
  return !text.empty() && isLetter(text.front()) && text.back() != '_' && text.find("__") == std::string::npos;
}

/// FNV-1a.
std::string digest(const std::string& text) {
  std::uint32_t value = 0x811c9dc5;
  for (const char byte : text) value = (value ^ static_cast<unsigned char>(byte)) * 0x01000193;
  char digits[9];
  std::snprintf(digits, sizeof digits, "%08x", value);
  return digits;
}

/// Its words, each with an underscore after it.
std::string wordsOf(const std::string& text) {
  std::string words;
  for (const char sign : text + " ") {
    const bool isInWord = !words.empty() && words.back() != '_';
    if (isLetter(sign) || (isInWord && isDigit(sign))) {
      words += sign;
    } else if (isInWord) {
      words += '_';
    }
  }
  return words;
}

}  // namespace

std::string nodeName(const std::string& actor) {
  const std::string stem = actor.substr(0, actor.find_last_not_of("0123456789") + 1);
  const auto hasNumberAfter = [&](const std::string& mark) {
    return stem != actor && stem.size() >= mark.size() && stem.substr(stem.size() - mark.size()) == mark;
  };
  if (actor.size() <= longest) {
    if (isPlain(actor) && !hasNumberAfter("_no")) return actor;
    const std::string type = stem.substr(0, stem.size() - 1);
    if (hasNumberAfter("#") && isPlain(type)) return type + "_no" + actor.substr(stem.size());
  }
  std::string words = wordsOf(actor).substr(0, longest);
  if (!words.empty() && words.back() == '_') words.pop_back();
  return (words.empty() ? "actor" : words) + "_" + digest(actor);
}

}  // namespace m::ros
