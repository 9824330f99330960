#include "string.hpp"

#include <algorithm>
#include <cstring>
#include <string>
#include <string_view>

#include "list.hpp"
#include "writing.hpp"

namespace m {

/// The bytes follow it.
struct String::Block {
  std::size_t owners;
  std::size_t byteCount;
  std::size_t capacity;
  Int size;
  /// The position that was last looked up, so that a loop over the string stays linear.
  Int knownPosition;
  std::size_t knownOffset;

  char* bytes() { return reinterpret_cast<char*>(this + 1); }
};

namespace {

bool startsCharacter(char byte) { return (byte & 0xc0) != 0x80; }

Int countCharacters(const char* bytes, std::size_t count) {
  return std::count_if(bytes, bytes + count, startsCharacter);
}

String shiftLetters(const String& text, char first, int shift) {
  std::string letters = text.to<std::string>();
  for (char& letter : letters) {
    if (letter >= first && letter < first + 26) letter = static_cast<char>(letter + shift);
  }
  return letters;
}

String padding(Int width, Int size, Char fill, Line line) {
  checkLength(width, line);
  std::string result;
  for (Int count = size; count < width; count++) writeCharacter(result, fill);
  return result;
}

}  // namespace

String::String(const char* text) {
  for (const char* zero; (zero = std::strstr(text, "\300\200")); text = zero + 2) {
    append(text, static_cast<std::size_t>(zero - text));
    append("", 1);
  }
  append(text, std::strlen(text));
}

String::String(const char* bytes, std::size_t count) { append(bytes, count); }

String::String(const String& other) : block_(other.block_) {
  if (block_) block_->owners++;
}

String::~String() {
  if (block_ && --block_->owners == 0) ::operator delete(block_);
}

String& String::operator=(const String& other) {
  String copy(other);
  std::swap(block_, copy.block_);
  return *this;
}

const char* String::data() const { return block_ ? block_->bytes() : ""; }
std::size_t String::byteCount() const { return block_ ? block_->byteCount : 0; }
Int String::size() const { return block_ ? block_->size : 0; }

int String::compare(const String& other) const {
  return to<std::string_view>().compare(other.to<std::string_view>());
}

void String::append(const char* bytes, std::size_t count) {
  if (count == 0) return;
  // The bytes may be this string's own, so its old block has to outlive the copying.
  String earlier;
  const std::size_t before = byteCount();
  if (!block_ || block_->owners > 1 || before + count > block_->capacity) {
    const std::size_t capacity = 2 * before + count;
    Block* block = new (::operator new(sizeof(Block) + capacity + 1)) Block{1, before, capacity, size(), 0, 0};
    std::memcpy(block->bytes(), data(), before);
    earlier.block_ = block_;
    block_ = block;
  }
  std::memcpy(block_->bytes() + before, bytes, count);
  block_->size += countCharacters(bytes, count);
  block_->byteCount += count;
  block_->bytes()[block_->byteCount] = '\0';
}

String& String::operator+=(const String& more) {
  checkLength(size() + more.size(), 0);
  append(more.data(), more.byteCount());
  return *this;
}

String operator+(String a, const String& b) { return a += b; }

String concatenate(std::initializer_list<String> parts) {
  String whole;
  for (const String& part : parts) whole += part;
  return whole;
}

std::size_t String::offsetOf(Int position) const {
  if (size() == static_cast<Int>(byteCount())) return static_cast<std::size_t>(position);
  Block& block = *block_;
  for (; block.knownPosition < position; block.knownPosition++) {
    while (!startsCharacter(block.bytes()[++block.knownOffset])) continue;
  }
  for (; block.knownPosition > position; block.knownPosition--) {
    while (--block.knownOffset > 0 && !startsCharacter(block.bytes()[block.knownOffset])) continue;
  }
  return block.knownOffset;
}

Char String::at(Int position, Line line) const {
  checkPosition(position, size(), line);
  const char* next = data() + offsetOf(position);
  const auto lead = static_cast<unsigned char>(*next++);
  if (lead < 0x80) return lead;
  Char character = lead & (lead >= 0xf0 ? 0x07u : lead >= 0xe0 ? 0x0fu : 0x1fu);
  for (; !startsCharacter(*next); next++) character = character << 6 | (*next & 0x3f);
  return character;
}

String String::withCharacter(Int position, Char character, Line line) const {
  checkPosition(position, size(), line);
  return concatenate({substring(0, position), text(character), substring(position + 1, size())});
}

String String::substring(Int start, Int end, Line line) const {
  if (start < 0 || end < start || end > size()) {
    fail("run-index",
         {"From ", text(start), " to ", text(end), " is not a part of a string of ", text(size()), "."},
         line);
  }
  const std::size_t from = offsetOf(start);
  return {data() + from, offsetOf(end) - from};
}

Int String::indexOf(const String& part) const {
  const std::size_t offset = to<std::string_view>().find(part.to<std::string_view>());
  return offset == std::string_view::npos ? -1 : countCharacters(data(), offset);
}

bool String::startsWith(const String& part) const {
  return to<std::string_view>().substr(0, part.byteCount()) == part.to<std::string_view>();
}

bool String::endsWith(const String& part) const {
  return byteCount() >= part.byteCount() &&
         to<std::string_view>().substr(byteCount() - part.byteCount()) == part.to<std::string_view>();
}

String String::toUpper() const { return shiftLetters(*this, 'a', 'A' - 'a'); }
String String::toLower() const { return shiftLetters(*this, 'A', 'a' - 'A'); }

String String::trim() const {
  const auto whole = to<std::string_view>();
  const std::size_t first = whole.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return whole.substr(first, whole.find_last_not_of(" \t\r\n") + 1 - first);
}

String String::padLeft(Int width, Char fill, Line line) const {
  const String front = padding(width, size(), fill, line);
  if (fill == U'0' && startsWith("-")) return concatenate({"-", front, substring(1, size())});
  return front + *this;
}

String String::padRight(Int width, Char fill, Line line) const {
  return *this + padding(width, size(), fill, line);
}

List<String> String::split(const String& separator) const {
  List<String> parts;
  if (separator.isEmpty()) {
    for (Int position = 0; position < size(); position++) parts.add(substring(position, position + 1), 0);
    return parts;
  }
  for (auto rest = to<std::string_view>();;) {
    const std::size_t end = rest.find(separator.to<std::string_view>());
    parts.add(rest.substr(0, end), 0);
    if (end == std::string_view::npos) return parts;
    rest.remove_prefix(end + separator.byteCount());
  }
}

}  // namespace m
