#pragma once

#include "type.hpp"

namespace m {

/// Each place starts at a multiple of 8 bytes, so that its offset follows from the sizes.
template <class... Places>
struct Tuple {};

template <class Last>
struct Tuple<Last> {
  Tuple() = default;
  explicit Tuple(const Last& last) : first(last) {}

  alignas(8) Last first{};
};

template <class First, class Second, class... Rest>
struct Tuple<First, Second, Rest...> {
  Tuple() = default;
  Tuple(const First& head, const Second& second, const Rest&... others)
      : first(head), rest(second, others...) {}

  alignas(8) First first{};
  Tuple<Second, Rest...> rest;
};

template <int index, class Whole>
auto& get(Whole&& tuple) {
  if constexpr (index == 0) {
    return tuple.first;
  } else {
    return get<index - 1>(tuple.rest);
  }
}

template <class... Places>
struct TypeOf<Tuple<Places...>> {
  struct Layout {
    Part parts[sizeof...(Places) + 1];
  };

  static constexpr Layout layout = [] {
    Layout result{{{"", typeOf<Places>, (sizeof(Places) + 7) / 8 * 8}...}};
    std::size_t offset = 0;
    for (Part& part : result.parts) {
      offset += part.offset;
      part.offset = offset - part.offset;
    }
    return result;
  }();
  static constexpr Type value{
      Kind::Tuple, sizeof(Tuple<Places...>), "tuple", sizeof...(Places), layout.parts, nullptr};
};

}  // namespace m
