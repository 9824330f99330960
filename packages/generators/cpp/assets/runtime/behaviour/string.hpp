#pragma once

#include <initializer_list>

#include "type.hpp"

namespace m {

template <class T>
class List;

/// UTF-8 whose positions and length count code points. Copies share their bytes until one changes.
class String {
 public:
  String() = default;
  /// In a C string, the bytes C0 80 stand for U+0000.
  String(const char* text);
  String(const char* bytes, std::size_t count);
  String(const String& other);
  ~String();
  String& operator=(const String& other);

  /// From and to `std::string` or `std::string_view`.
  template <class Text, class = decltype(Text().find_first_of(""))>
  String(const Text& text) : String(text.data(), text.size()) {}
  template <class Text>
  Text to() const { return Text(data(), byteCount()); }

  /// Ends in a zero byte.
  const char* data() const;
  std::size_t byteCount() const;
  Int size() const;
  bool isEmpty() const { return size() == 0; }
  int compare(const String& other) const;

  String& operator+=(const String& more);

  Char at(Int position, Line line = M_LINE) const;
  String withCharacter(Int position, Char character, Line line = M_LINE) const;
  String substring(Int start, Int end, Line line = M_LINE) const;
  Int indexOf(const String& part) const;
  bool contains(const String& part) const { return indexOf(part) >= 0; }
  bool startsWith(const String& part) const;
  bool endsWith(const String& part) const;
  String toUpper() const;
  String toLower() const;
  String trim() const;
  String padLeft(Int width, Char fill, Line line = M_LINE) const;
  String padRight(Int width, Char fill, Line line = M_LINE) const;
  List<String> split(const String& separator) const;

 private:
  struct Block;

  void append(const char* bytes, std::size_t count);
  std::size_t offsetOf(Int position) const;

  Block* block_ = nullptr;
};

String operator+(String a, const String& b);
inline bool operator==(const String& a, const String& b) { return a.compare(b) == 0; }
inline bool operator!=(const String& a, const String& b) { return a.compare(b) != 0; }
inline bool operator<(const String& a, const String& b) { return a.compare(b) < 0; }
inline bool operator<=(const String& a, const String& b) { return a.compare(b) <= 0; }
inline bool operator>(const String& a, const String& b) { return a.compare(b) > 0; }
inline bool operator>=(const String& a, const String& b) { return a.compare(b) >= 0; }

String concatenate(std::initializer_list<String> parts);
String textOf(View value);

/// M's `toString`.
template <class T>
String text(const T& value) { return textOf(viewOf(value)); }

String fixed(double value, Int digits, Line line = M_LINE);
String scientific(double value, Int digits, Line line = M_LINE);
String significant(double value, Int digits, Line line = M_LINE);
String hexOf(View value);

template <class T>
String hex(T value) { return hexOf(viewOf(value)); }

Int parseInt(const String& text, Line line = M_LINE);
double parseReal(const String& text, Line line = M_LINE);

}  // namespace m
