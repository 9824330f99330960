"""Random draws that are the same, bit for bit, on every target. They are of no use for secrets."""

import math
import struct

_WORD = 0xFFFFFFFF


def _mix(x):
    x = (x ^ x >> 16) * 0x85EBCA6B & _WORD
    x = (x ^ x >> 13) * 0xC2B2AE35 & _WORD
    return x ^ x >> 16


def _rotate(x, count):
    return (x << count | x >> (32 - count)) & _WORD


def _ln(x):
    """Platforms differ in the last bit of their own logarithm."""
    (bits,) = struct.unpack('<q', struct.pack('<d', x))
    exponent = ((bits >> 32) - 0x3FE6A09E) >> 20
    (mantissa,) = struct.unpack('<d', struct.pack('<q', bits - (exponent << 52)))
    t = (mantissa - 1) / (mantissa + 1)
    z = t * t
    series = 1 / 19
    for odd in range(17, 0, -2):
        series = 1 / odd + z * series
    return exponent * 0.6931471805599453 + 2 * t * series


def _ln_factorial(k):
    if k < 16:
        return _ln(float(math.factorial(int(k))))
    return (k + 0.5) * _ln(k) - k + 0.9189385332046728 + (1 / 12 - 1 / (360 * k * k)) / k


class Stream:
    """One stream of xoshiro128** (Blackman and Vigna)."""

    def __init__(self, seed, number):
        self.words = [seed & _WORD, seed >> 32 & _WORD, number & _WORD, 0]
        carried = 0
        for index in range(8):
            carried = _mix((carried + self.words[index % 4] + 0x9E3779B9) & _WORD)
            self.words[index % 4] = carried
        self.words[3] |= 1

    def _next(self):
        a, b, c, d = self.words
        c ^= a
        d ^= b
        self.words = [a ^ d, b ^ c, c ^ (b << 9 & _WORD), _rotate(d, 11)]
        return _rotate(b * 5 & _WORD, 7) * 9 & _WORD

    def up_to(self, most):
        """From 0 to `most`, both included."""
        bits = most.bit_length()
        while bits:
            x = self._next()
            x = x >> (32 - bits) if bits <= 32 else (x << 32 | self._next()) >> (64 - bits)
            if x <= most:
                return x
        return 0

    def unit(self):
        return ((self._next() >> 5) * 67108864.0 + (self._next() >> 6)) / 9007199254740992.0

    def exponential(self, mean):
        return mean * (0 - _ln(1 - self.unit()))

    def normal(self, mean, deviation):
        while True:
            u, v = 2 * self.unit() - 1, 2 * self.unit() - 1
            q = u * u + v * v
            if 0 < q < 1:
                return mean + deviation * (u * math.sqrt(-2 * _ln(q) / q))

    def poisson(self, mean):
        if mean >= 10:
            return self._large_poisson(mean)
        arrivals, t = 0, self.exponential(1.0)
        while t < mean:
            arrivals += 1
            t += self.exponential(1.0)
        return arrivals

    def _large_poisson(self, mean):
        """Hoermann's transformed rejection with squeeze."""
        b = 0.931 + 2.53 * math.sqrt(mean)
        a = 0.02483 * b - 0.059
        while True:
            u, v = self.unit() - 0.5, 1 - self.unit()
            w = 0.5 - abs(u)
            if w == 0:
                continue
            k = float(math.floor((2 * a / w + b) * u + mean + 0.43))
            if w >= 0.07 and v <= 0.9277 - 3.6224 / (b - 2):
                return int(k)
            if k < 0 or (w < 0.013 and v > w):
                continue
            height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (w * w) + b)
            if _ln(height) <= k * _ln(mean) - mean - _ln_factorial(k):
                return int(k)
