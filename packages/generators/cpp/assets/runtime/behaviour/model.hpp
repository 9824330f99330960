// What a host knows about a model, apart from its code.
#pragma once

#include "type.hpp"

namespace m {

/// A place in the model's source. It has no file if it is not known.
struct Place {
  const char* file;
  int line;
  int column;
};

/// The C++ from this line on comes from that place.
struct Origin {
  Line line;
  Place place;
};

/// A table of the generated code.
template <class T>
struct Rows {
  constexpr Rows() = default;
  template <std::size_t count>
  constexpr Rows(const T (&rows)[count]) : first(rows), size(count) {}

  const T* begin() const { return first; }
  const T* end() const { return first + size; }
  const T& operator[](std::size_t index) const { return first[index]; }

  const T* first = nullptr;
  std::size_t size = 0;
};

/// The handlers of one identifier and signature, in whichever class.
struct EventBase {
  int id;
  const char* identifier;
  const char* signature;
};

struct Handler {
  enum Flag : unsigned {
    /// Stimuli can reach it.
    Public = 1,
    /// Traces leave it out if it changes nothing.
    Bookkeeping = 2,
    Cancellable = 4,
    /// It takes the messages that are later than their deadline.
    Miss = 8,
    /// It also takes the stimuli whose name is its own, a dot and more; or all stimuli.
    Prefixed = 16,
    AnyEvent = 32,
    /// It sets an input, whose identifier is its one parameter. Its name is `set` and that of the input.
    Input = 64,
  };

  bool is(Flag flag) const { return (flags & flag) != 0; }

  /// As traces show it.
  const char* name;
  /// Null if no tell can reach it.
  const EventBase* event;
  unsigned flags;
  std::size_t arity;
  /// Null without parameters, the type of the only one, or else a tuple.
  const Type* payload;
  /// Their identifiers, each followed by a space.
  const char* parameters;
  Place place;
};

/// Leads from an event to its handler.
struct Route {
  int event;
  int handler;
};

/// A state variable, an input or a region.
struct Variable {
  const char* name;
  const Type* type;
  bool isRegion;
};

struct Class {
  const char* name;
  const char* identifier;
  Rows<Handler> handlers;
  std::size_t initialize;
  /// Sorted by event.
  Rows<Route> routes;
  Rows<Variable> variables;
  /// That of its first handler.
  int firstEvent;
};

struct Constant {
  const char* name;
  const char* identifier;
  const Type* type;
  void* address;
};

struct Model {
  const char* name;
  /// Those of which it makes actors.
  Rows<const Class*> classes;
  Rows<Constant> constants;
  Rows<Origin> origins;
  void (*setConstants)();
  void (*runMain)();
};

/// Where a line of the model's C++ file comes from. Null for line 0.
const Place* placeOf(const Model& model, Line line);

}  // namespace m
