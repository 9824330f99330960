// Checks a literal against a type, and makes its value.
#include <charconv>
#include <cstdlib>

#include "../behaviour/parsing.hpp"
#include "../behaviour/writing.hpp"
#include "literal.hpp"

namespace m {
namespace {

using Form = Literal::Form;

[[noreturn]] void mismatch(const Literal& given, const Type& type) {
  const bool hasParts = given.form == Form::Sequence || given.form == Form::Entries;
  const std::string subject = hasParts ? "What is in the brackets" : "'" + given.text + "'";
  const char* advice = type.kind == Kind::Timespan ? ", such as 2s." : ".";
  throw BadInput{subject + " is not of the type " + type.name + advice};
}

bool isWord(const Literal& given, std::string_view word) { return given.form == Form::Word && given.text == word; }

bool isText(const Literal& given) {
  if (given.form != Form::Word) return given.form == Form::Quoted;
  const bool isNumber = isRealText(given.text) && given.text.find_first_of("0123456789") != std::string::npos;
  return !isNumber && given.text != "true" && given.text != "false" && given.text != "null";
}

template <class T>
std::optional<T> integerOf(const Literal& given) {
  std::string_view digits = given.text;
  const bool isNegative = digits.substr(0, 1) == "-";
  digits.remove_prefix(isNegative || digits.substr(0, 1) == "+");
  const bool isHex = digits.substr(0, 2) == "0x" || digits.substr(0, 2) == "0X";
  const char* last = digits.data() + digits.size();
  UInt magnitude = 0;
  const auto [end, error] = std::from_chars(digits.data() + 2 * isHex, last, magnitude, isHex ? 16 : 10);
  T value{};
  if (given.form != Form::Word || error != std::errc() || end != last) return std::nullopt;
  if (__builtin_mul_overflow(magnitude, isNegative ? -1 : 1, &value)) return std::nullopt;
  return value;
}

template <class Signed, class Unsigned>
Value integerValue(const Literal& given, const Type& type) {
  if (const auto value = integerOf<Signed>(given); value && type.kind == Kind::Signed) return Value::of(*value);
  if (const auto value = integerOf<Unsigned>(given); value && type.kind == Kind::Unsigned) return Value::of(*value);
  mismatch(given, type);
}

Value spanValue(const Literal& given, const Type& type, bool needsUnits) {
  const std::optional<Int> bare = integerOf<Int>(given);
  if (bare && (*bare == 0 || !needsUnits)) return Value::of(Timespan{*bare});
  const bool isNegative = given.text.substr(0, 1) == "-";
  const std::optional<Timespan> span = parseTimespan(std::string_view(given.text).substr(isNegative));
  if (!span || given.form != Form::Word) mismatch(given, type);
  return Value::of(isNegative ? negate(*span) : *span);
}

Value memberValue(const Literal& given, const Type& type) {
  const std::string prefix = nameOf(type.name) + ".";
  const std::string bare = given.text.substr(given.text.rfind(prefix, 0) == 0 ? prefix.size() : 0);
  for (const bool byIdentifier : {false, true}) {
    for (int position = 0; position < static_cast<int>(type.count); position++) {
      const Member& member = type.members[position];
      const std::string name = nameOf(byIdentifier ? member.identifier : member.name);
      if (name == given.text || name == bare) return Value(View{&type, &position});
    }
  }
  throw BadInput{nameOf(type.name) + " has no member '" + bare + "'."};
}

Value collectionValue(const Literal& given, const Type& type, const Surroundings& around) {
  Value whole = Value::blank(type);
  const bool hasKeys = given.form == Form::Entries;
  if (given.form != Form::Sequence && !(hasKeys && type.kind == Kind::Map)) mismatch(given, type);
  const auto store = [&](const Literal& key, const Literal* value) {
    const Value stored = value ? admit(*value, *type.parts[1].type, around) : Value();
    static_cast<TableBase*>(whole.address())->store(admit(key, *type.parts[0].type, around).view(), stored.view(), 0);
  };
  for (std::size_t index = 0; index < given.parts.size(); index += 1 + hasKeys) {
    const Literal& part = given.parts[index];
    if (type.kind == Kind::List) {
      const Value element = admit(part, *type.parts[0].type, around);
      static_cast<ListBase*>(whole.address())->insertView(static_cast<Int>(index), element.view(), 0);
    } else if (type.kind == Kind::Set || hasKeys) {
      store(part, hasKeys ? &given.parts[index + 1] : nullptr);
    } else if (part.form == Form::Sequence && part.parts.size() == 2) {
      store(part.parts[0], &part.parts[1]);
    } else {
      mismatch(given, type);
    }
  }
  return whole;
}

Value placesValue(const Literal& given, const Type& type, const Surroundings& around) {
  const bool isNamed = given.form == Form::Entries && type.kind == Kind::Record;
  if ((!isNamed && given.form != Form::Sequence) || given.parts.size() != type.count * (1 + isNamed)) {
    mismatch(given, type);
  }
  Value whole = Value::blank(type);
  for (std::size_t index = 0; index < type.count; index++) {
    const Part& part = type.parts[index];
    const Value value = admit(isNamed ? given[nameOf(part.name)] : given.parts[index], *part.type, around);
    copyValue(value.view(), static_cast<char*>(whole.address()) + part.offset);
  }
  return whole;
}

}  // namespace

Value admit(const Literal& given, const Type& type, const Surroundings& around) {
  switch (type.kind) {
    case Kind::Bool:
      if (isWord(given, "true") || isWord(given, "false")) return Value::of(isWord(given, "true"));
      break;
    case Kind::Signed:
    case Kind::Unsigned:
      if (type.size == 1) return integerValue<Int8, UInt8>(given, type);
      if (type.size == 2) return integerValue<Int16, UInt16>(given, type);
      return type.size == 4 ? integerValue<Int32, UInt32>(given, type) : integerValue<Int, UInt>(given, type);
    case Kind::Float:
    case Kind::Double: {
      if (!isRealText(given.text) && !integerOf<Int>(given)) break;
      const double real = std::strtod(given.text.c_str(), nullptr);
      return type.kind == Kind::Float ? Value::of(static_cast<float>(real)) : Value::of(real);
    }
    case Kind::Timespan:
      return spanValue(given, type, around.needsUnits);
    case Kind::Char:
      if (isText(given) && String(given.text).size() == 1) return Value::of(String(given.text).at(0));
      break;
    case Kind::String:
      if (isText(given)) return Value::of(String(given.text));
      break;
    case Kind::Enum:
      if (isText(given)) return memberValue(given, type);
      break;
    case Kind::Actor:
    case Kind::Object:
      if (isWord(given, "null")) return Value::blank(type);
      if (isText(given) && type.kind == Kind::Actor) return Value::of(around.actor(given.text));
      break;
    case Kind::List:
    case Kind::Set:
    case Kind::Map:
      return collectionValue(given, type, around);
    case Kind::Tuple:
    case Kind::Record:
      return placesValue(given, type, around);
  }
  mismatch(given, type);
}

}  // namespace m
