// Types described as data. Copying, comparing, printing and reading are written once for all of
// them, which keeps the templates small and the build quick.
//
// Every value can be moved with memcpy, and zero bytes are a valid one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>

// As a default argument: the line of the caller, by which an error finds its place in the model.
#define M_LINE __builtin_LINE()

// For a function that would take longer to optimise than to run: a huge one, or one that runs once.
#ifdef __clang__
#define M_UNOPTIMISED [[clang::optnone]]
#else
#define M_UNOPTIMISED [[gnu::optimize("O0")]]
#endif

namespace m {

using Line = int;

using Int = std::int64_t;
using Int32 = std::int32_t;
using Int16 = std::int16_t;
using Int8 = std::int8_t;
using UInt = std::uint64_t;
using UInt32 = std::uint32_t;
using UInt16 = std::uint16_t;
using UInt8 = std::uint8_t;
using Char = char32_t;

/// Nanoseconds.
enum class Timespan : Int {};

class Actor;
class String;

/// The kinds before `String` own nothing.
enum class Kind { Bool, Signed, Unsigned, Float, Double, Char, Timespan, Enum, Actor,
                  String, Object, List, Set, Map, Tuple, Record };

struct Type;

/// A field of a record, a place of a tuple, or the elements, keys or values of a collection.
struct Part {
  const char* name;
  const Type* type;
  std::size_t offset;
};

/// A member of an enumeration. The value in C++ is its position.
struct Member {
  const char* name;
  const char* identifier;
  Int code;
  /// As the value of a region, it is no active state.
  bool hidden;
};

struct Type {
  Kind kind;
  std::size_t size;
  const char* name;
  /// Of `parts` or of `members`.
  std::size_t count;
  const Part* parts;
  const Member* members;
};

template <class T>
struct TypeOf {
  static const Type value;
};

template <> const Type TypeOf<bool>::value;
template <> const Type TypeOf<Int>::value;
template <> const Type TypeOf<Int32>::value;
template <> const Type TypeOf<Int16>::value;
template <> const Type TypeOf<Int8>::value;
template <> const Type TypeOf<UInt>::value;
template <> const Type TypeOf<UInt32>::value;
template <> const Type TypeOf<UInt16>::value;
template <> const Type TypeOf<UInt8>::value;
template <> const Type TypeOf<float>::value;
template <> const Type TypeOf<double>::value;
template <> const Type TypeOf<Char>::value;
template <> const Type TypeOf<Timespan>::value;
template <> const Type TypeOf<Actor*>::value;
template <> const Type TypeOf<String>::value;

template <class T>
constexpr const Type* typeOf = &TypeOf<T>::value;

/// Keeps a parameter out of deduction, so that a literal takes the type of its neighbour.
template <class T>
struct Identity {
  using Result = T;
};
template <class T>
using Same = typename Identity<T>::Result;

/// A value that something else owns.
struct View {
  const Type* type;
  const void* address;

  template <class T>
  const T& as() const { return *static_cast<const T*>(address); }

  /// Of a tuple or a record.
  View part(std::size_t index) const {
    return {type->parts[index].type, static_cast<const char*>(address) + type->parts[index].offset};
  }
};

template <class T>
View viewOf(const T& value) { return {typeOf<T>, &value}; }

/// `to` is raw memory.
void copyValue(View from, void* to);
void destroyValue(const Type& type, void* address);
void assignValue(View from, void* to);

/// M's `==`. As a key or an element of a set, NaN equals itself.
bool equalValues(View a, View b, bool asKeys = false);
std::size_t hashValue(View value);
/// Negative, zero or positive, for the types that `sort` takes. NaN comes last.
int compareValues(View a, View b);
/// Of an integer, a character, a timespan or a bool; of an enum member, its position.
Int wholeOf(View value);

template <class T>
bool equal(const T& a, const Same<T>& b) { return equalValues(viewOf(a), viewOf(b)); }

/// A value of any type, or nothing.
class Value {
 public:
  Value() = default;
  explicit Value(View original);
  Value(const Value& other) : Value(other.view()) {}
  Value(Value&& other) noexcept { swap(other); }
  ~Value() {
    if (type_ && type_->kind >= Kind::String) release();
  }

  Value& operator=(Value other) noexcept {
    swap(other);
    return *this;
  }

  template <class T>
  static Value of(const T& original) {
    Value value;
    new (value.allocate(typeOf<T>, sizeof(T))) T(original);
    return value;
  }

  /// All zero bytes, to be filled through `address`.
  static Value blank(const Type& type);

  void* address() { return const_cast<void*>(view().address); }
  View view() const { return {type_, type_ && type_->size > sizeof storage_ ? storage_.outside : &storage_}; }

  template <class T>
  const T& as() const { return view().as<T>(); }

  template <class T>
  const T& part(std::size_t index) const { return view().part(index).as<T>(); }

  void swap(Value& other) noexcept {
    const Type* type = type_;
    const Storage storage = storage_;
    type_ = other.type_;
    storage_ = other.storage_;
    other.type_ = type;
    other.storage_ = storage;
  }

 private:
  union Storage {
    alignas(8) unsigned char inside[8];
    void* outside;
  };

  void* allocate(const Type* type, std::size_t size) {
    if (size > sizeof storage_) storage_.outside = ::operator new(size);
    type_ = type;
    return size > sizeof storage_ ? storage_.outside : &storage_;
  }

  void release();

  const Type* type_ = nullptr;
  Storage storage_{};
};

}  // namespace m
