#include "writing.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "m.hpp"

namespace m {
namespace {

template <class Number, class... Format>
std::string digitsOf(Number value, Format... format) {
  char buffer[1500];
  return {buffer, std::to_chars(buffer, buffer + sizeof buffer, value, format...).ptr};
}

/// As JavaScript prints it: the shortest digits that read back.
std::string realText(double value) {
  if (std::isnan(value)) return "NaN";
  if (value < 0) return "-" + realText(-value);
  if (std::isinf(value)) return "Infinity";
  if (value == 0) return "0";
  const std::string form = digitsOf(value, std::chars_format::scientific);
  const int exponent = std::atoi(form.c_str() + form.find('e') + 1);
  std::string digits = form.substr(0, form.find('e'));
  if (exponent < -6 || exponent > 20) return digits + (exponent < 0 ? "e" : "e+") + digitsOf(exponent);
  digits.erase(1, 1);
  if (exponent < 0) return "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + digits;
  const auto point = static_cast<std::size_t>(exponent + 1);
  return digits.size() > point ? digits.insert(point, ".") : digits.append(point - digits.size(), '0');
}

std::string spanText(Int nanoseconds) {
  if (nanoseconds % 1'000'000'000 == 0) return digitsOf(nanoseconds / 1'000'000'000) + "s";
  if (nanoseconds % 1'000'000 == 0) return digitsOf(nanoseconds / 1'000'000) + "ms";
  return nanoseconds % 1'000 == 0 ? digitsOf(nanoseconds / 1'000) + "us" : digitsOf(nanoseconds) + "ns";
}

std::string integerText(View value, int base) {
  const Int whole = wholeOf(value);
  return value.type->kind == Kind::Unsigned ? digitsOf(static_cast<UInt>(whole), base) : digitsOf(whole, base);
}

String formatted(double value, Int digits, std::chars_format format, Line line) {
  if (digits < 0 || digits > 1100) {
    fail("run-bad-value", {"The number of digits is ", text(digits), ", and must be from 0 to 1100."}, line);
  }
  return std::isnan(value) ? "nan" : digitsOf(value, format, static_cast<int>(digits));
}

class ValueWriter {
 public:
  ValueWriter(std::string& out, bool isJson) : out_(out), isJson_(isJson) {}

  void write(View value) {
    switch (value.type->kind) {
      case Kind::Bool:
        return put(value.as<bool>() ? "true" : "false");
      case Kind::Signed:
      case Kind::Unsigned:
        return put(integerText(value, 10));
      case Kind::Float:
        return real(value.as<float>());
      case Kind::Double:
        return real(value.as<double>());
      case Kind::Timespan:
        return put(isJson_ ? digitsOf(wholeOf(value)) : spanText(wholeOf(value)));
      case Kind::Char:
      case Kind::String:
        return writeQuoted(out_, textOf(value).to<std::string_view>());
      case Kind::Enum:
        return word(nameOf(value.type->members[wholeOf(value)].name));
      case Kind::Actor: {
        const Actor* actor = value.as<Actor*>();
        return actor ? word(actor->identity.name.to<std::string_view>()) : put("null");
      }
      case Kind::Object: {
        const Object* object = value.as<RefBase>().object();
        return object ? word(nameOf(object->className())) : put("null");
      }
      case Kind::List: {
        const ListBase& list = value.as<ListBase>();
        return sequence("[", list.size(), "]", [&](Int index) { write(list.viewAt(index)); });
      }
      case Kind::Set: {
        const TableBase& set = value.as<TableBase>();
        return sequence("[", set.size(), "]", [&](Int index) { write(set.keyAt(index)); });
      }
      case Kind::Map:
        return map(value.as<TableBase>(), isJson_ && value.type->parts[0].type->kind != Kind::String);
      case Kind::Tuple:
      case Kind::Record:
        return places(value);
    }
  }

 private:
  void put(std::string_view text) { out_ += text; }
  void word(std::string_view text) { isJson_ ? writeQuoted(out_, text) : put(text); }
  void real(double value) { std::isfinite(value) ? put(realText(value)) : word(realText(value)); }

  template <class Each>
  void sequence(const char* open, Int count, const char* close, Each each) {
    put(open);
    for (Int index = 0; index < count; index++) {
      if (index > 0) put(isJson_ ? "," : ", ");
      each(index);
    }
    put(close);
  }

  void map(const TableBase& table, bool asPairs) {
    sequence(asPairs ? "[" : "{", table.size(), asPairs ? "]" : "}", [&](Int index) {
      if (asPairs) put("[");
      write(table.keyAt(index));
      put(asPairs ? "," : isJson_ ? ":" : ": ");
      write(table.valueAt(index));
      if (asPairs) put("]");
    });
  }

  void places(View value) {
    const Type& type = *value.type;
    const bool isRecord = type.kind == Kind::Record;
    if (isRecord && !isJson_) put(nameOf(type.name));
    const char* open = !isJson_ ? "(" : isRecord ? "{" : "[";
    const char* close = !isJson_ ? ")" : isRecord ? "}" : "]";
    sequence(open, static_cast<Int>(type.count), close, [&](Int index) {
      if (isRecord) {
        word(nameOf(type.parts[index].name));
        put(isJson_ ? ":" : ": ");
      }
      write(value.part(static_cast<std::size_t>(index)));
    });
  }

  std::string& out_;
  const bool isJson_;
};

}  // namespace

void writeCharacter(std::string& out, Char character) {
  const int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  const Char lead = following == 0 ? 0 : 0xff00 >> (following + 1);
  out += static_cast<char>(lead | character >> (6 * following));
  for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
    out += static_cast<char>(0x80 | (character >> shift & 0x3f));
  }
}

void writeQuoted(std::string& out, std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t", letters = "\"\\bfnrt";
  out += '"';
  for (std::size_t index = 0; index < text.size(); index++) {
    const auto byte = static_cast<unsigned char>(text[index]);
    const bool isSurrogate = byte == 0xed && index + 2 < text.size() && (text[index + 1] & 0xe0) == 0xa0;
    if (isSurrogate) {
      out += "\\u" + digitsOf(0xd000 | (text[index + 1] & 0x3f) << 6 | (text[index + 2] & 0x3f), 16);
      index += 2;
    } else if (byte >= 0x20 && byte != '"' && byte != '\\') {
      out += text[index];
    } else if (const std::size_t known = special.find(text[index]); known != std::string_view::npos) {
      out += {'\\', letters[known]};
    } else {
      out += (byte < 0x10 ? "\\u000" : "\\u00") + digitsOf(byte, 16);
    }
  }
  out += '"';
}

void writeText(std::string& out, View value) { ValueWriter(out, false).write(value); }
void writeJson(std::string& out, View value) { ValueWriter(out, true).write(value); }

String textOf(View value) {
  if (value.type->kind == Kind::String) return value.as<String>();
  std::string out;
  if (value.type->kind == Kind::Char) {
    writeCharacter(out, value.as<Char>());
  } else {
    writeText(out, value);
  }
  return out;
}

String excerpt(View value) {
  std::string out;
  writeText(out, value);
  const String whole = out;
  return whole.size() > 60 ? whole.substring(0, 57).to<std::string>() + "..." : out;
}

String hexOf(View value) { return integerText(value, 16); }

String fixed(double value, Int digits, Line line) {
  return formatted(value, digits, std::chars_format::fixed, line);
}

String scientific(double value, Int digits, Line line) {
  return formatted(value, digits, std::chars_format::scientific, line);
}

String significant(double value, Int digits, Line line) {
  return formatted(value, digits, std::chars_format::general, line);
}

}  // namespace m
