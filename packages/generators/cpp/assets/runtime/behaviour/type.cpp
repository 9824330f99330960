#include "type.hpp"

#include <cmath>
#include <cstring>
#include <functional>
#include <string_view>

#include "m.hpp"

namespace m {
namespace {

template <class T>
constexpr Type plainType(Kind kind, const char* name) { return {kind, sizeof(T), name, 0, nullptr, nullptr}; }

template <class T>
T load(View value) {
  T result;
  std::memcpy(&result, value.address, sizeof result);
  return result;
}

double realOf(View value) {
  return value.type->kind == Kind::Float ? load<float>(value) : load<double>(value);
}

template <class T>
int orderOf(T a, T b) { return (a > b) - (a < b); }

bool equalTables(const TableBase& a, const TableBase& b, bool asKeys) {
  if (a.size() != b.size()) return false;
  for (Int index = 0; index < a.size(); index++) {
    const Value* other = b.find(a.keyAt(index));
    if (!other) return false;
    if (other->view().type && !equalValues(a.valueAt(index), other->view(), asKeys)) return false;
  }
  return true;
}

}  // namespace

template <> const Type TypeOf<bool>::value = plainType<bool>(Kind::Bool, "bool");
template <> const Type TypeOf<Int>::value = plainType<Int>(Kind::Signed, "int64");
template <> const Type TypeOf<Int32>::value = plainType<Int32>(Kind::Signed, "int32");
template <> const Type TypeOf<Int16>::value = plainType<Int16>(Kind::Signed, "int16");
template <> const Type TypeOf<Int8>::value = plainType<Int8>(Kind::Signed, "int8");
template <> const Type TypeOf<UInt>::value = plainType<UInt>(Kind::Unsigned, "uint64");
template <> const Type TypeOf<UInt32>::value = plainType<UInt32>(Kind::Unsigned, "uint32");
template <> const Type TypeOf<UInt16>::value = plainType<UInt16>(Kind::Unsigned, "uint16");
template <> const Type TypeOf<UInt8>::value = plainType<UInt8>(Kind::Unsigned, "uint8");
template <> const Type TypeOf<float>::value = plainType<float>(Kind::Float, "float");
template <> const Type TypeOf<double>::value = plainType<double>(Kind::Double, "double");
template <> const Type TypeOf<Char>::value = plainType<Char>(Kind::Char, "char");
template <> const Type TypeOf<Timespan>::value = plainType<Timespan>(Kind::Timespan, "timespan");
template <> const Type TypeOf<Actor*>::value = plainType<Actor*>(Kind::Actor, "actor");
template <> const Type TypeOf<String>::value = plainType<String>(Kind::String, "string");

void copyValue(View from, void* to) {
  switch (from.type->kind) {
    case Kind::String:
      new (to) String(from.as<String>());
      break;
    case Kind::Object:
      new (to) RefBase(from.as<RefBase>());
      break;
    case Kind::List:
      new (to) ListBase(from.as<ListBase>());
      break;
    case Kind::Set:
    case Kind::Map:
      new (to) TableBase(from.as<TableBase>());
      break;
    case Kind::Tuple:
    case Kind::Record:
      for (std::size_t index = 0; index < from.type->count; index++) {
        copyValue(from.part(index), static_cast<char*>(to) + from.type->parts[index].offset);
      }
      break;
    default:
      std::memcpy(to, from.address, from.type->size);
  }
}

void destroyValue(const Type& type, void* address) {
  switch (type.kind) {
    case Kind::String:
      return static_cast<String*>(address)->~String();
    case Kind::Object:
      return static_cast<RefBase*>(address)->~RefBase();
    case Kind::List:
      return static_cast<ListBase*>(address)->~ListBase();
    case Kind::Set:
    case Kind::Map:
      return static_cast<TableBase*>(address)->~TableBase();
    case Kind::Tuple:
    case Kind::Record:
      for (std::size_t index = 0; index < type.count; index++) {
        destroyValue(*type.parts[index].type, static_cast<char*>(address) + type.parts[index].offset);
      }
      return;
    default:
      return;
  }
}

void assignValue(View from, void* to) {
  destroyValue(*from.type, to);
  copyValue(from, to);
}

Int wholeOf(View value) {
  const bool isSigned = value.type->kind == Kind::Signed;
  switch (value.type->size) {
    case 1: return isSigned ? Int{load<Int8>(value)} : Int{load<UInt8>(value)};
    case 2: return isSigned ? Int{load<Int16>(value)} : Int{load<UInt16>(value)};
    case 4: return isSigned ? Int{load<Int32>(value)} : Int{load<UInt32>(value)};
    default: return load<Int>(value);
  }
}

bool equalValues(View a, View b, bool asKeys) {
  switch (a.type->kind) {
    case Kind::Float:
    case Kind::Double:
      return realOf(a) == realOf(b) || (asKeys && std::isnan(realOf(a)) && std::isnan(realOf(b)));
    case Kind::String:
      return a.as<String>() == b.as<String>();
    case Kind::List: {
      const ListBase &first = a.as<ListBase>(), &second = b.as<ListBase>();
      if (first.size() != second.size()) return false;
      for (Int index = 0; index < first.size(); index++) {
        if (!equalValues(first.viewAt(index), second.viewAt(index), asKeys)) return false;
      }
      return true;
    }
    case Kind::Set:
    case Kind::Map:
      return equalTables(a.as<TableBase>(), b.as<TableBase>(), asKeys);
    case Kind::Tuple:
    case Kind::Record:
      for (std::size_t index = 0; index < a.type->count; index++) {
        if (!equalValues(a.part(index), b.part(index), asKeys)) return false;
      }
      return true;
    default:
      return wholeOf(a) == wholeOf(b);
  }
}

std::size_t hashValue(View value) {
  UInt hash = 0;
  switch (value.type->kind) {
    case Kind::Float:
    case Kind::Double:
      return std::isnan(realOf(value)) ? 0 : std::hash<double>()(realOf(value));
    case Kind::String:
      return std::hash<std::string_view>()(value.as<String>().to<std::string_view>());
    case Kind::List:
      for (Int index = 0; index < value.as<ListBase>().size(); index++) {
        hash = hash * 31 + hashValue(value.as<ListBase>().viewAt(index));
      }
      break;
    case Kind::Set:
    case Kind::Map:
      for (Int index = 0; index < value.as<TableBase>().size(); index++) {
        hash += hashValue(value.as<TableBase>().keyAt(index));
      }
      break;
    case Kind::Tuple:
    case Kind::Record:
      for (std::size_t index = 0; index < value.type->count; index++) {
        hash = hash * 31 + hashValue(value.part(index));
      }
      break;
    default:
      hash = static_cast<UInt>(wholeOf(value));
  }
  hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15u;
  return static_cast<std::size_t>(hash ^ (hash >> 32));
}

int compareValues(View a, View b) {
  switch (a.type->kind) {
    case Kind::Float:
    case Kind::Double: {
      const int order = orderOf(realOf(a), realOf(b));
      return order != 0 ? order : orderOf(std::isnan(realOf(a)), std::isnan(realOf(b)));
    }
    case Kind::String:
      return a.as<String>().compare(b.as<String>());
    case Kind::Unsigned:
      return orderOf(static_cast<UInt>(wholeOf(a)), static_cast<UInt>(wholeOf(b)));
    default:
      return orderOf(wholeOf(a), wholeOf(b));
  }
}

Value::Value(View original) {
  if (original.type) copyValue(original, allocate(original.type, original.type->size));
}

Value Value::blank(const Type& type) {
  Value value;
  std::memset(value.allocate(&type, type.size), 0, type.size);
  return value;
}

void Value::release() {
  destroyValue(*type_, address());
  if (type_->size > sizeof storage_) ::operator delete(storage_.outside);
}

}  // namespace m
