// Passive objects. References are counted, and a host ends the cycles that are left when it ends.
#pragma once

#include "error.hpp"

namespace m {

class Object;

/// A link in the ring of all the objects of one host.
struct ObjectRing {
  ObjectRing() = default;
  ObjectRing(const ObjectRing&) = delete;
  ObjectRing& operator=(const ObjectRing&) = delete;
  ~ObjectRing() { leave(); }

  void leave();
  /// Empties each object in the ring, so that none keeps another alive.
  void breakCycles();

  ObjectRing* previous = this;
  ObjectRing* next = this;
  Object* object = nullptr;
  std::size_t references = 0;
};

class Object {
 public:
  Object();
  virtual ~Object() = default;

  virtual const char* className() const = 0;
  virtual void dropReferences() {}

  ObjectRing lifetime;
};

class RefBase {
 public:
  RefBase() = default;
  explicit RefBase(Object* object);
  RefBase(const RefBase& other) : RefBase(other.object_) {}
  ~RefBase();
  RefBase& operator=(const RefBase& other);

  Object* object() const { return object_; }

 private:
  Object* object_ = nullptr;
};

inline bool operator==(const RefBase& a, const RefBase& b) { return a.object() == b.object(); }
inline bool operator!=(const RefBase& a, const RefBase& b) { return a.object() != b.object(); }

/// An object of the class `T` or of a descendant, or null.
template <class T>
class Ref : public RefBase {
 public:
  using RefBase::RefBase;
  explicit Ref(const RefBase& other) : RefBase(other) {}
};

template <class T>
struct TypeOf<Ref<T>> {
  static constexpr Type value{Kind::Object, sizeof(RefBase), "object", 0, nullptr, nullptr};
};

/// Keeps an object alive while it is in use, also if its last reference changes meanwhile.
template <class T>
class InUse : public Ref<T> {
 public:
  explicit InUse(T* object) : Ref<T>(object), typed_(object) {}

  T* operator->() const { return typed_; }

 private:
  T* typed_;
};

[[noreturn]] void failNull(Line line);
[[noreturn]] void failClass(const String& name, Line line);

template <class T>
const Ref<T>& present(const Ref<T>& reference, Line line = M_LINE) {
  if (!reference.object()) failNull(line);
  return reference;
}

template <class T>
InUse<T> use(const Ref<T>& reference, Line line = M_LINE) {
  return InUse<T>(dynamic_cast<T*>(present(reference, line).object()));
}

template <class T>
Ref<T> downcast(const RefBase& reference, Line line = M_LINE) {
  Object* object = reference.object();
  if (object && !dynamic_cast<T*>(object)) failClass(object->className(), line);
  return Ref<T>(reference);
}

}  // namespace m
