#pragma once

#include "error.hpp"

namespace m {

/// What a list does whatever its elements are. Copies share those until one changes.
class ListBase {
 public:
  ListBase() = default;
  ListBase(const ListBase& other) : block_(other.block_) {
    if (block_) block_->owners++;
  }
  ~ListBase() {
    if (block_ && --block_->owners == 0) release(block_);
  }
  ListBase& operator=(const ListBase& other);

  Int size() const { return block_ ? block_->size : 0; }
  bool isEmpty() const { return size() == 0; }
  void clear() { *this = ListBase(); }
  String join(const String& separator) const;

  View viewAt(Int position) const;
  void insertView(Int position, View element, Line line);

 protected:
  /// The elements follow it, after a gap where those at the front were removed.
  struct alignas(8) Block {
    std::size_t owners;
    Int size;
    /// Counted from `elements`.
    Int capacity;
    const Type* type;
    char* elements;
  };

  static void release(Block* block);

  void own() {
    if (block_->owners > 1) reallocate(*block_->type, block_->size);
  }
  void reallocate(const Type& type, Int capacity);
  void appendAll(const Type& type, const void* elements, std::size_t count);
  void fill(View element, Int count, Line line);
  Int find(View element) const;
  void erase(Int position);
  bool eraseEqual(View element);
  void reverseInPlace();
  void sortInPlace();

  Block* block_ = nullptr;
};

/// An array or a list of M.
template <class T>
class List : public ListBase {
 public:
  List() = default;
  List(std::initializer_list<T> elements) { appendAll(*typeOf<T>, elements.begin(), elements.size()); }

  static List repeat(const T& element, Int count, Line line = M_LINE) {
    List result;
    result.fill(viewOf(element), count, line);
    return result;
  }

  const T* begin() const { return block_ ? elements() : nullptr; }
  const T* end() const { return begin() + size(); }

  T at(Int position, Line line = M_LINE) const {
    checkPosition(position, size(), line);
    return elements()[position];
  }

  /// The element, to change a part of it at once.
  T& edit(Int position, Line line = M_LINE) {
    checkPosition(position, size(), line);
    own();
    return elements()[position];
  }

  void set(Int position, T element, Line line = M_LINE) { edit(position, line) = element; }
  T first(Line line = M_LINE) const { return at(0, line); }
  T last(Line line = M_LINE) const { return at(isEmpty() ? 0 : size() - 1, line); }
  Int indexOf(const T& element) const { return find(viewOf(element)); }
  bool contains(const T& element) const { return indexOf(element) >= 0; }

  void add(T element, Line line = M_LINE) { insertView(size(), viewOf(element), line); }
  void insert(Int position, T element, Line line = M_LINE) { insertView(position, viewOf(element), line); }
  bool remove(const T& element) { return eraseEqual(viewOf(element)); }

  T removeAt(Int position, Line line = M_LINE) {
    T element = at(position, line);
    erase(position);
    return element;
  }

  List values() const { return *this; }

  List reverse() const {
    List result = *this;
    result.reverseInPlace();
    return result;
  }

  List sort() const {
    List result = *this;
    result.sortInPlace();
    return result;
  }

 private:
  T* elements() const { return reinterpret_cast<T*>(block_->elements); }
};

template <class T>
struct TypeOf<List<T>> {
  static constexpr Part element{"", typeOf<T>, 0};
  static constexpr Type value{Kind::List, sizeof(ListBase), "list", 1, &element, nullptr};
};

/// The keys of an array, a list or a set of this size.
List<Int> positions(Int size);

}  // namespace m
