// The job that `mhub run --via` gives a program, in which mhub has checked all stimuli and settings.
#pragma once

#include "simulation.hpp"

namespace m {

/// Each member throws `BadInput` if the job does not fit the model.
class Job {
 public:
  explicit Job(std::string_view json) : document_(Scanner(json).value()) {}

  Options options() const;
  Timespan until() const;
  /// Passes on the settings, the stimuli and the choices.
  void applyTo(Simulation& simulation, const Model& model) const;

 private:
  Literal document_;
};

/// Null if there is none of that name.
Int* findLimit(Limits& limits, std::string_view name);

template <class T>
T admitAs(const Literal& given) { return admit(given, *typeOf<T>, {nullptr, false}).template as<T>(); }

}  // namespace m
