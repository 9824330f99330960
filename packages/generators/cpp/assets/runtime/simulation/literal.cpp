#include "literal.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "../behaviour/writing.hpp"

namespace m {
namespace {

constexpr int deepestLiteral = 200;

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

bool isLetter(char byte) {
  return (byte & 0x80) != 0 || byte == '_' || std::isalnum(static_cast<unsigned char>(byte));
}

std::string_view takeDigits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Zero if the text starts with none.
Int takeUnit(std::string_view& text) {
  constexpr Int second = 1'000'000'000;
  constexpr std::pair<std::string_view, Int> units[] = {
      {"ms", 1'000'000}, {"us", 1'000},      {"ns", 1}, {"d", 86'400 * second},
      {"h", 3'600 * second}, {"m", 60 * second}, {"s", second}};
  for (const auto& [name, nanoseconds] : units) {
    if (text.substr(0, name.size()) != name) continue;
    text.remove_prefix(name.size());
    return nanoseconds;
  }
  return 0;
}

}  // namespace

std::optional<Timespan> parseTimespan(std::string_view text) {
  Int total = 0;
  do {
    const std::string_view digits = takeDigits(text);
    const bool hasPoint = text.substr(0, 1) == ".";
    text.remove_prefix(hasPoint);
    const std::string_view fraction = takeDigits(text);
    const Int unit = takeUnit(text);
    if (digits.empty() || unit == 0 || (hasPoint && fraction.empty())) return std::nullopt;
    Int halves = 0, whole = 0;
    for (std::size_t place = fraction.size(); place-- > 0;) halves = (halves + (fraction[place] - '0') * 2 * unit) / 10;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), whole).ec != std::errc() ||
        __builtin_mul_overflow(whole, unit, &whole) || __builtin_add_overflow(total, whole, &total) ||
        __builtin_add_overflow(total, (halves + 1) / 2, &total)) {
      throw BadInput{"Time ends after 292 years."};
    }
  } while (!text.empty());
  return Timespan{total};
}

const Literal* Literal::find(std::string_view key) const {
  for (std::size_t index = 0; form == Form::Entries && index < parts.size(); index += 2) {
    if (parts[index].text == key) return &parts[index + 1];
  }
  return nullptr;
}

const Literal& Literal::operator[](std::string_view key) const {
  if (const Literal* value = find(key)) return *value;
  throw BadInput{"'" + std::string(key) + "' is missing."};
}

char Scanner::peek() {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
  return rest_.empty() || rest_[0] == '#' ? '\0' : rest_[0];
}

bool Scanner::accept(std::string_view sign) {
  if (!peek() || rest_.substr(0, sign.size()) != sign) return false;
  rest_.remove_prefix(sign.size());
  return true;
}

void Scanner::expectEnd() {
  if (peek()) fail("the end of the line");
}

void Scanner::fail(const std::string& expected) {
  const std::string found = peek() ? "'" + std::string(rest_.substr(0, 60)) + "'" : "the end of the line";
  throw BadInput{"Expected " + expected + ", but found " + found + "."};
}

std::optional<Timespan> Scanner::time() {
  peek();
  const std::string_view first = rest_.substr(0, rest_.find_first_of(" \t\r#"));
  const std::optional<Timespan> span = first == "0" ? Timespan{} : parseTimespan(first);
  if (span) rest_.remove_prefix(first.size());
  return span;
}

std::string Scanner::word(std::string_view signs) {
  if (!peek()) return {};
  std::size_t size = 0;
  for (; size < rest_.size(); size++) {
    const char byte = rest_[size];
    const bool isNumberSign = byte == '#' && size + 1 < rest_.size() && isDigit(rest_[size + 1]);
    if (!isLetter(byte) && !isNumberSign && signs.find(byte) == std::string_view::npos) break;
  }
  const std::string text(rest_.substr(0, size));
  rest_.remove_prefix(size);
  return text;
}

/// What follows `\u`.
Char Scanner::escaped() {
  const bool isBraced = rest_.substr(0, 1) == "{";
  const std::string_view digits = isBraced ? rest_.substr(1, rest_.find('}') - 1) : rest_.substr(0, 4);
  UInt32 code = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  if (error != std::errc() || end != digits.data() + digits.size() || code > 0x10ffff) fail("a code point");
  rest_.remove_prefix(std::min(digits.size() + 2 * isBraced, rest_.size()));
  const bool isPair = code >> 10 == 0x36 && (rest_.substr(0, 3) == "\\ud" || rest_.substr(0, 3) == "\\uD");
  if (!isPair) return code;
  rest_.remove_prefix(2);
  return 0x10000 + ((code & 0x3ff) << 10 | (escaped() & 0x3ff));
}

std::string Scanner::quoted() {
  const auto take = [this] {
    if (rest_.empty()) throw BadInput{"The quote is not closed."};
    const char byte = rest_[0];
    rest_.remove_prefix(1);
    return byte;
  };
  std::string text;
  for (char quote = take(), byte; (byte = take()) != quote;) {
    const char letter = byte == '\\' ? take() : '\0';
    const std::size_t known = std::string_view("ntrbf0").find(letter);
    if (letter == 'u') {
      writeCharacter(text, escaped());
    } else if (byte == '\\') {
      text += known == std::string_view::npos ? letter : "\n\t\r\b\f"[known];
    } else {
      text += byte;
    }
  }
  return text;
}

std::string Scanner::name(const char* what) {
  if (peek() == '"' || peek() == '\'') return quoted();
  std::string words;
  while (isLetter(peek())) words += (words.empty() ? "" : " ") + word(".:/$@+-");
  if (words.empty()) fail(what);
  return words;
}

Literal Scanner::value(int depth) {
  if (depth > deepestLiteral) throw BadInput{"The value is nested too deep."};
  if (peek() == '"' || peek() == '\'') return {Literal::Form::Quoted, quoted(), {}};
  if (accept("[")) return parts(']', depth);
  if (accept("{")) return parts('}', depth);
  std::string text = word(".+-");
  // The name before a parenthesis, as in `Person(...)`, repeats what the type says.
  if (accept("(")) return parts(')', depth);
  if (text.empty()) fail("a value");
  return {Literal::Form::Word, std::move(text), {}};
}

Literal Scanner::parts(char close, int depth) {
  Literal whole{Literal::Form::Sequence, {}, {}};
  while (!accept({&close, 1})) {
    whole.parts.push_back(value(depth + 1));
    if (whole.parts.size() == 1 && peek() == ':') whole.form = Literal::Form::Entries;
    if (whole.form == Literal::Form::Entries) {
      if (!accept(":")) fail("':'");
      whole.parts.push_back(value(depth + 1));
    }
    if (!accept(",") && peek() != close) fail(std::string("',' or '") + close + "'");
  }
  return whole;
}

}  // namespace m
