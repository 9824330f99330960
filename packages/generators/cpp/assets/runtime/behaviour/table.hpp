// Sets and maps, in the order of insertion.
#pragma once

#include "list.hpp"
#include "tuple.hpp"

namespace m {

/// A set is a table without values. Copies share their entries until one changes.
class TableBase {
 public:
  TableBase() = default;
  TableBase(const TableBase& other);
  ~TableBase();
  TableBase& operator=(const TableBase& other);

  Int size() const;
  bool isEmpty() const { return size() == 0; }
  void clear() { *this = TableBase(); }

  View keyAt(Int position) const;
  View valueAt(Int position) const;
  const Value* find(View key) const;
  void store(View key, View value, Line line);

 protected:
  const Value& lookUp(View key, Line line) const;
  Value& lookUpToChange(View key, Line line);
  Int positionOf(View key) const;
  bool erase(View key);

 private:
  struct Block;

  Block& own();

  Block* block_ = nullptr;
};

template <class T>
class Set : public TableBase {
 public:
  Set() = default;
  Set(std::initializer_list<T> elements) {
    for (const T& element : elements) add(element, 0);
  }

  T at(Int position, Line line = M_LINE) const {
    checkPosition(position, size(), line);
    return keyAt(position).template as<T>();
  }

  T first(Line line = M_LINE) const { return at(0, line); }
  T last(Line line = M_LINE) const { return at(isEmpty() ? 0 : size() - 1, line); }
  Int indexOf(const T& element) const { return positionOf(viewOf(element)); }
  bool contains(const T& element) const { return find(viewOf(element)) != nullptr; }
  String join(const String& separator) const { return values().join(separator); }

  void add(T element, Line line = M_LINE) { store(viewOf(element), {}, line); }
  bool remove(const T& element) { return erase(viewOf(element)); }

  T removeAt(Int position, Line line = M_LINE) {
    T element = at(position, line);
    remove(element);
    return element;
  }

  List<T> values() const {
    List<T> all;
    for (Int index = 0; index < size(); index++) all.insertView(index, keyAt(index), 0);
    return all;
  }
};

template <class Key, class T>
class Map : public TableBase {
 public:
  Map() = default;
  Map(std::initializer_list<Tuple<Key, T>> entries) {
    for (const auto& entry : entries) set(get<0>(entry), get<1>(entry), 0);
  }

  T at(const Key& key, Line line = M_LINE) const { return lookUp(viewOf(key), line).template as<T>(); }

  /// The value, to change a part of it at once.
  T& edit(const Key& key, Line line = M_LINE) {
    return *static_cast<T*>(lookUpToChange(viewOf(key), line).address());
  }

  void set(Key key, T value, Line line = M_LINE) { store(viewOf(key), viewOf(value), line); }
  bool contains(const Key& key) const { return find(viewOf(key)) != nullptr; }
  bool remove(const Key& key) { return erase(viewOf(key)); }

  List<Key> keys() const {
    List<Key> all;
    for (Int index = 0; index < size(); index++) all.insertView(index, keyAt(index), 0);
    return all;
  }

  List<T> values() const {
    List<T> all;
    for (Int index = 0; index < size(); index++) all.insertView(index, valueAt(index), 0);
    return all;
  }
};

template <class Key, class T>
List<Tuple<Key, T>> pairs(const List<Key>& keys, const List<T>& values) {
  List<Tuple<Key, T>> all;
  while (all.size() < keys.size()) all.add({keys.at(all.size()), values.at(all.size())}, 0);
  return all;
}

template <class Key, class T>
List<Tuple<Key, T>> pairs(const Map<Key, T>& map) { return pairs(map.keys(), map.values()); }

template <class Sequence>
auto pairs(const Sequence& sequence) { return pairs(positions(sequence.size()), sequence.values()); }

template <class T>
struct TypeOf<Set<T>> {
  static constexpr Part element{"", typeOf<T>, 0};
  static constexpr Type value{Kind::Set, sizeof(TableBase), "set", 1, &element, nullptr};
};

template <class Key, class T>
struct TypeOf<Map<Key, T>> {
  static constexpr Part parts[] = {{"", typeOf<Key>, 0}, {"", typeOf<T>, 0}};
  static constexpr Type value{Kind::Map, sizeof(TableBase), "map", 2, parts, nullptr};
};

}  // namespace m
