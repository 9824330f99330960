// Values of the model as the fields of ROS messages, which are in the same order.
#pragma once

#include <tuple>
#include <type_traits>

#include "json.hpp"

namespace m::ros {

/// For each message type, `all` has pointers to its members apart from the envelope.
template <class RosMessage>
struct Fields {
  static constexpr std::tuple<> all{};
};

template <class RosMessage>
constexpr std::size_t fieldCount = std::tuple_size_v<std::decay_t<decltype(Fields<RosMessage>::all)>>;

/// Calls `work` with each field and its position.
template <class RosMessage, class Work>
void eachField(RosMessage& message, [[maybe_unused]] Work work) {
  [[maybe_unused]] std::size_t index = 0;
  std::apply([&](auto... members) { (work(message.*members, index++), ...); }, Fields<std::remove_const_t<RosMessage>>::all);
}

/// A ROS string ends at U+0000, so that one is written with the noncharacter U+FFFF.
std::string escaped(const std::string& text);
std::string unescaped(const std::string& text);

void writeField(std::string& field, View value);
/// All that read throw `BadInput`.
Value readField(const std::string& field, const Type& type, const Surroundings& around);
Value memberWithCode(Int code, const Type& type);
/// The number of elements or entries.
Int sizeOf(View collection);
/// Of a map, the key.
View elementOf(View collection, Int position);
void addTo(Value& collection, View element, View mapped = {});

inline bool hasPlaces(const Type& type) { return type.kind == Kind::Tuple || type.kind == Kind::Record; }

template <class Element>
void writeField(std::vector<Element>& field, View value);
template <class Element>
Value readField(const std::vector<Element>& field, const Type& type, const Surroundings& around);

/// A number, a tuple, a record, or a message whose one field is the value.
template <class Field>
void writeField(Field& field, View value) {
  if constexpr (std::is_arithmetic_v<Field>) {
    const bool isMember = value.type->kind == Kind::Enum;
    field = isMember ? static_cast<Field>(value.type->members[wholeOf(value)].code) : value.as<Field>();
  } else {
    eachField(field, [&](auto& part, std::size_t index) { writeField(part, hasPlaces(*value.type) ? value.part(index) : value); });
  }
}

template <class Field>
Value readField(const Field& field, const Type& type, [[maybe_unused]] const Surroundings& around) {
  if constexpr (std::is_arithmetic_v<Field>) {
    return type.kind == Kind::Enum ? memberWithCode(static_cast<Int>(field), type) : Value(View{&type, &field});
  } else {
    Value whole = Value::blank(type);
    eachField(field, [&](const auto& part, std::size_t index) {
      const Part place = hasPlaces(type) ? type.parts[index] : Part{"", &type, 0};
      assignValue(readField(part, *place.type, around).view(), static_cast<char*>(whole.address()) + place.offset);
    });
    return whole;
  }
}

template <class Element>
void writeField(std::vector<Element>& field, View value) {
  for (Int position = 0; position < sizeOf(value); position++) {
    Element element{};
    if (value.type->kind != Kind::Map) {
      writeField(element, elementOf(value, position));
    } else {
      eachField(element, [&](auto& part, std::size_t index) {
        writeField(part, index == 0 ? elementOf(value, position) : value.as<TableBase>().valueAt(position));
      });
    }
    field.push_back(std::move(element));
  }
}

template <class Element>
Value readField(const std::vector<Element>& field, const Type& type, const Surroundings& around) {
  Value whole = Value::blank(type);
  for (const Element& element : field) {
    Value parts[2];
    if (type.kind != Kind::Map) {
      parts[0] = readField(element, *type.parts[0].type, around);
    } else {
      eachField(element, [&](const auto& part, std::size_t index) {
        parts[index % 2] = readField(part, *type.parts[index].type, around);
      });
    }
    addTo(whole, parts[0].view(), parts[1].view());
  }
  return whole;
}

}  // namespace m::ros
