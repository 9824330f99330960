// Draws that are the same, bit for bit, on every target. They need -ffp-contract=off.
#pragma once

#include "type.hpp"

namespace m {

/// One stream of xoshiro128** (Blackman and Vigna). It is of no use for secrets.
class Random {
 public:
  Random(UInt seed, UInt32 stream);

  /// From 0 to `most`, both included.
  UInt upTo(UInt most);
  /// From 0 up to, and without, 1.
  double unit();
  /// The four words of its state, for a host that moves an actor elsewhere.
  UInt32* words() { return words_; }

 private:
  UInt32 next();

  UInt32 words_[4];
};

// These draw from the stream of the running actor.
double random();
double uniform(double low, double high, Line line = M_LINE);
Int randomInt(Int low, Int high, Line line = M_LINE);
bool bernoulli(double probability, Line line = M_LINE);
double exponential(double mean, Line line = M_LINE);
double normal(double mean, double deviation, Line line = M_LINE);
Int poisson(double mean, Line line = M_LINE);

}  // namespace m
