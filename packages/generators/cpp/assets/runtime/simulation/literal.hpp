// Values as stimuli and settings write them. JSON is a part of that language.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../behaviour/m.hpp"

namespace m {

/// Input that cannot be read, or does not fit the model.
struct BadInput {
  std::string message;
};

struct Literal {
  enum class Form { Word, Quoted, Sequence, Entries };

  /// The value of an entry, or null.
  const Literal* find(std::string_view key) const;
  const Literal& operator[](std::string_view key) const;

  Form form = Form::Word;
  std::string text;
  /// Of entries: a key, its value, the next key, and so on.
  std::vector<Literal> parts;
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// The next byte that is no space. Zero at the end and at a comment.
  char peek();
  bool accept(std::string_view sign);
  void expectEnd();
  [[noreturn]] void fail(const std::string& expected);

  /// A time that stands alone at the start.
  std::optional<Timespan> time();
  /// In quotes, or words with spaces between them.
  std::string name(const char* what);
  Literal value(int depth = 0);
  /// Values up to a closing bracket.
  Literal parts(char close, int depth = 0);

 private:
  std::string word(std::string_view signs);
  std::string quoted();
  Char escaped();

  std::string_view rest_;
};

/// Such as `1m30s` or `0.5ms`.
std::optional<Timespan> parseTimespan(std::string_view text);

struct Surroundings {
  /// Throws `BadInput` if there is none of that name.
  std::function<Actor*(const std::string&)> actor;
  /// True for what people type, in which a bare number is too vague for a timespan.
  bool needsUnits = true;
};

/// Throws `BadInput` if the literal is not of the type.
Value admit(const Literal& given, const Type& type, const Surroundings& around);

}  // namespace m
