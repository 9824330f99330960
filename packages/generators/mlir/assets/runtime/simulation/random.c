// xoshiro128** (Blackman and Vigna), and the distributions. All of mhub's targets draw the same
// bits.

static uint32_t mix(uint32_t word) {
  word = (word ^ word >> 16) * 0x85ebca6b;
  word = (word ^ word >> 13) * 0xc2b2ae35;
  return word ^ word >> 16;
}

static void start_stream(m_actor *actor) {
  uint32_t *s = actor->stream, carried = 0;
  s[0] = (uint32_t)job.seed;
  s[1] = (uint32_t)(job.seed >> 32);
  s[2] = (uint32_t)actor->number;
  s[3] = 0;
  for (int turn = 0; turn < 8; turn++)
    carried = s[turn % 4] = mix(carried + s[turn % 4] + 0x9e3779b9);
  s[3] |= 1;
}

static uint32_t rotate(uint32_t word, int count) { return word << count | word >> (32 - count); }

static inline uint32_t next_word(uint32_t *s) {
  uint32_t result = rotate(s[1] * 5, 7) * 9, shifted = s[1] << 9;
  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rotate(s[3], 11);
  return result;
}

// From 0 to `most`, both included.
static inline uint64_t up_to(uint32_t *stream, uint64_t most) {
  if (most == 0) return 0;
  int bits = 64 - __builtin_clzll(most);
  for (;;) {
    uint64_t drawn = next_word(stream);
    drawn = bits <= 32 ? drawn >> (32 - bits) : (drawn << 32 | next_word(stream)) >> (64 - bits);
    if (drawn <= most) return drawn;
  }
}

static inline double unit(void) {
  uint32_t high = next_word(run.running->stream) >> 5, low = next_word(run.running->stream) >> 6;
  return (high * 67108864.0 + low) / 9007199254740992.0;
}

// Platforms differ in the last bit of their own logarithm.
static inline double ln(double x) {
  m_value mantissa = {.real = x};
  int64_t exponent = ((mantissa.integer >> 32) - 0x3fe6a09e) >> 20;
  mantissa.integer -= exponent * (INT64_C(1) << 52);
  double t = (mantissa.real - 1) / (mantissa.real + 1), z = t * t, series = 1.0 / 19;
#pragma GCC unroll 9
  for (int odd = 17; odd >= 1; odd -= 2) series = 1.0 / odd + z * series;
  return (double)exponent * 0.6931471805599453 + 2 * t * series;
}

RARELY static _Noreturn void fail_draw(const char *name, double value, const char *rule,
                                       m_site at) {
  fail("run-bad-value", at, "%s needs %s, and was given %s.", name, rule, real_text(value));
}

double m_random(void) { return unit(); }

double m_uniform(double low, double high, m_site at) {
  if (!(low <= high)) {
    fail("run-bad-value", at, "uniform(%s, %s) needs the lower bound first.", real_text(low),
         real_text(high));
  }
  return low + (high - low) * unit();
}

int64_t m_random_int(int64_t low, int64_t high, m_site at) {
  if (low > high) {
    fail("run-bad-value", at, "randomInt(%" PRId64 ", %" PRId64 ") needs the lower bound first.",
         low, high);
  }
  return (int64_t)((uint64_t)low + up_to(run.running->stream, (uint64_t)high - (uint64_t)low));
}

bool m_bernoulli(double probability, m_site at) {
  if (probability >= 0 && probability <= 1) return unit() < probability;
  fail_draw("bernoulli", probability, "a probability from 0 to 1", at);
}

double m_exponential(double mean, m_site at) {
  if (!(mean >= 0)) fail_draw("exponential", mean, "a mean that is not negative", at);
  return mean * (0 - ln(1 - unit()));
}

// Marsaglia's polar method.
double m_normal(double mean, double deviation, m_site at) {
  if (!(deviation >= 0)) fail_draw("normal", deviation, "a deviation that is not negative", at);
  for (;;) {
    double u = 2 * unit() - 1, v = 2 * unit() - 1, q = u * u + v * v;
    if (q > 0 && q < 1) return mean + deviation * (u * sqrt(-2 * ln(q) / q));
  }
}

static double ln_factorial(double k) {
  if (k >= 16)
    return (k + 0.5) * ln(k) - k + 0.9189385332046728 + (1.0 / 12 - 1 / (360 * k * k)) / k;
  double product = 1;
  for (int factor = 2; factor <= k; factor++) product *= factor;
  return ln(product);
}

// From a mean of 10 on, Hörmann's PTRS.
int64_t m_poisson(double mean, m_site at) {
  if (!(mean >= 0 && mean <= 1e12)) fail_draw("poisson", mean, "a mean from 0 to 1e12", at);
  if (mean < 10) {
    int64_t arrivals = 0;
    for (double t = m_exponential(1, at); t < mean; t += m_exponential(1, at)) arrivals++;
    return arrivals;
  }
  double b = 0.931 + 2.53 * sqrt(mean), a = 0.02483 * b - 0.059;
  for (;;) {
    double u = unit() - 0.5, v = 1 - unit(), w = 0.5 - fabs(u);
    double k = floor((2 * a / w + b) * u + mean + 0.43);
    if (w >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return (int64_t)k;
    if (k < 0 || (w < 0.013 && v > w)) continue;
    double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (w * w) + b);
    if (ln(height) <= k * ln(mean) - mean - ln_factorial(k)) return (int64_t)k;
  }
}
