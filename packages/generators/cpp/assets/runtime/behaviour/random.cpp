#include "random.hpp"

#include <cmath>
#include <cstring>

#include "host.hpp"

namespace m {
namespace {

UInt32 mix(UInt32 word) {
  word = (word ^ word >> 16) * 0x85ebca6b;
  word = (word ^ word >> 13) * 0xc2b2ae35;
  return word ^ word >> 16;
}

UInt32 rotate(UInt32 word, int count) { return word << count | word >> (32 - count); }

/// The natural logarithm of a positive, normal number. Platforms differ in the last bit of theirs.
inline double logarithm(double x) {
  Int bits;
  std::memcpy(&bits, &x, sizeof bits);
  const Int exponent = ((bits >> 32) - 0x3fe6a09e) >> 20;
  bits -= exponent * (Int{1} << 52);
  double mantissa;
  std::memcpy(&mantissa, &bits, sizeof bits);
  const double t = (mantissa - 1) / (mantissa + 1), z = t * t;
  const double tail = 1.0 / 11 + z * (1.0 / 13 + z * (1.0 / 15 + z * (1.0 / 17 + z * (1.0 / 19))));
  const double series = 1 + z * (1.0 / 3 + z * (1.0 / 5 + z * (1.0 / 7 + z * (1.0 / 9 + z * tail))));
  return static_cast<double>(exponent) * 0.6931471805599453 + 2 * t * series;
}

double logFactorial(double k) {
  if (k >= 16) return (k + 0.5) * logarithm(k) - k + 0.9189385332046728 + (1.0 / 12 - 1 / (360 * k * k)) / k;
  double product = 1;
  for (int factor = 2; factor <= k; factor++) product *= factor;
  return logarithm(product);
}

/// Hörmann's transformed rejection.
double largePoisson(double mean) {
  const double b = 0.931 + 2.53 * std::sqrt(mean), a = 0.02483 * b - 0.059;
  for (;;) {
    const double u = random() - 0.5, v = 1 - random(), w = 0.5 - std::fabs(u);
    const double k = std::floor((2 * a / w + b) * u + mean + 0.43);
    if (w >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
    if (k < 0 || (w < 0.013 && v > w)) continue;
    const double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (w * w) + b);
    if (logarithm(height) <= k * logarithm(mean) - mean - logFactorial(k)) return k;
  }
}

[[noreturn, gnu::noinline]] void refuseDraw(const char* name, const char* need, Line line) {
  fail("run-bad-value", {name, " needs ", need, "."}, line);
}

}  // namespace

Random::Random(UInt seed, UInt32 stream)
    : words_{static_cast<UInt32>(seed), static_cast<UInt32>(seed >> 32), stream, 0} {
  UInt32 carried = 0;
  for (int turn = 0; turn < 8; turn++) carried = words_[turn % 4] = mix(carried + words_[turn % 4] + 0x9e3779b9);
  words_[3] |= 1;
}

[[gnu::always_inline]] inline UInt32 Random::next() {
  const UInt32 result = rotate(words_[1] * 5, 7) * 9, shifted = words_[1] << 9;
  words_[2] ^= words_[0];
  words_[3] ^= words_[1];
  words_[1] ^= words_[2];
  words_[0] ^= words_[3];
  words_[2] ^= shifted;
  words_[3] = rotate(words_[3], 11);
  return result;
}

UInt Random::upTo(UInt most) {
  if (most == 0) return 0;
  const int bits = 64 - __builtin_clzll(most);
  for (;;) {
    const UInt high = next();
    const UInt drawn = bits <= 32 ? high >> (32 - bits) : (high << 32 | next()) >> (64 - bits);
    if (drawn <= most) return drawn;
  }
}

double Random::unit() {
  const UInt32 high = next() >> 5, low = next() >> 6;
  return (high * 0x1p26 + low) / 0x1p53;
}

double random() { return host->random->unit(); }

double uniform(double low, double high, Line line) {
  if (!(low <= high)) refuseDraw("uniform", "the lower bound first", line);
  return low + (high - low) * random();
}

[[gnu::flatten]] Int randomInt(Int low, Int high, Line line) {
  if (low > high) refuseDraw("randomInt", "the lower bound first", line);
  const auto start = static_cast<UInt>(low);
  return static_cast<Int>(start + host->random->upTo(static_cast<UInt>(high) - start));
}

bool bernoulli(double probability, Line line) {
  if (!(probability >= 0 && probability <= 1)) refuseDraw("bernoulli", "a probability from 0 to 1", line);
  return random() < probability;
}

[[gnu::flatten]] double exponential(double mean, Line line) {
  if (!(mean >= 0)) refuseDraw("exponential", "a mean that is not negative", line);
  return mean * (0 - logarithm(1 - random()));
}

/// Marsaglia's polar method.
double normal(double mean, double deviation, Line line) {
  if (!(deviation >= 0)) refuseDraw("normal", "a deviation that is not negative", line);
  for (;;) {
    const double u = 2 * random() - 1, v = 2 * random() - 1, square = u * u + v * v;
    if (square > 0 && square < 1) return mean + deviation * (u * std::sqrt(-2 * logarithm(square) / square));
  }
}

Int poisson(double mean, Line line) {
  if (!(mean >= 0 && mean <= 1e12)) refuseDraw("poisson", "a mean from 0 to 1e12", line);
  if (mean >= 10) return static_cast<Int>(largePoisson(mean));
  Int arrivals = 0;
  for (double time = exponential(1); time < mean; time += exponential(1)) arrivals++;
  return arrivals;
}

}  // namespace m
