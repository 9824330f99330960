// Numbers as text, and back.

enum { MOST_DIGITS = 1100 };

static bool reads_back(uint64_t digits, int power, double value) {
  char text[40];
  snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, power);
  return strtod(text, NULL) == value;
}

// The fewest digits that, times ten to the power, read back as the positive value.
static uint64_t shortest_digits(double value, int *power) {
  for (int count = isnormal(value) ? 15 : 1;; count++) {
    char text[40], *next = text;
    snprintf(text, sizeof text, "%.*e", count - 1, value);
    uint64_t digits = 0;
    for (; *next != 'e'; next++) {
      if (*next >= '0' && *next <= '9') digits = 10 * digits + (uint64_t)(*next - '0');
    }
    *power = atoi(next + 1) - count + 1;
    // At a power of two the gap above is the wider, so the nearest may fail where the next does
    // not.
    if (!reads_back(digits, *power, value) && !reads_back(++digits, *power, value)) continue;
    for (; digits % 10 == 0; digits /= 10) ++*power;
    return digits;
  }
}

// As JavaScript prints it.
static void put_real(m_buffer *out, double value) {
  if (fabs(value) < 1e15 && value == trunc(value)) {
    put_integer(out, (int64_t)value);
    return;
  }
  if (value < 0) put(out, "-");
  if (!isfinite(value)) {
    put(out, isnan(value) ? "NaN" : "Infinity");
    return;
  }
  static const char zeros[] = "000000000000000000000";
  char digits[24];
  int power;
  int count = snprintf(digits, sizeof digits, "%" PRIu64, shortest_digits(fabs(value), &power));
  int point = count + power;
  if (point > 21 || point <= -6) {
    put_format(out, "%c%s%se%+d", digits[0], count > 1 ? "." : "", digits + 1, point - 1);
  } else if (point >= count) {
    put_format(out, "%s%.*s", digits, power, zeros);
  } else if (point > 0) {
    put_format(out, "%.*s.%s", point, digits, digits + point);
  } else {
    put_format(out, "0.%.*s%s", -point, zeros, digits);
  }
}

static void put_timespan(m_buffer *out, int64_t span) {
  static const char *const units[] = {"ns", "us", "ms", "s"};
  int unit = 0;
  for (; unit < 3 && span % 1000 == 0; unit++) span /= 1000;
  put_integer(out, span);
  put(out, units[unit]);
}

// These two are for messages.
static const char *real_text(double value) {
  m_buffer *out = scratch();
  put_real(out, value);
  return m_chars(string_of(out));
}

static const char *timespan_text(int64_t span) {
  m_buffer *out = scratch();
  put_timespan(out, span);
  return m_chars(string_of(out));
}

static m_string *in_form(const char *pattern, double value, int64_t digits, m_site at) {
  if (digits < 0 || digits > MOST_DIGITS) {
    fail("run-bad-value", at, "The number of digits is %" PRId64 ", and must be from 0 to %d.",
         digits, MOST_DIGITS);
  }
  if (isnan(value)) return m_string_from("nan");
  m_buffer *out = scratch();
  put_format(out, pattern, (int)digits, value);
  return string_of(out);
}

m_string *m_fixed(double value, int64_t digits, m_site at) {
  return in_form("%.*f", value, digits, at);
}

m_string *m_scientific(double value, int64_t digits, m_site at) {
  return in_form("%.*e", value, digits, at);
}

m_string *m_significant(double value, int64_t digits, m_site at) {
  return in_form("%.*g", value, digits, at);
}

m_string *m_hex(m_value value, m_type_id type) {
  bool negative = model.types[type].kind == M_INTEGER && value.integer < 0;
  m_buffer *out = scratch();
  put_format(out, "%s%" PRIx64, negative ? "-" : "", negative ? 0 - value.natural : value.natural);
  return string_of(out);
}

static _Noreturn void fail_numeral(const m_string *text, const char *wanted, m_site at) {
  m_buffer *out = scratch();
  put_quoted(out, excerpt(text));
  fail("run-bad-value", at, "%s is not %s.", m_chars(string_of(out)), wanted);
}

static const char *after_sign(const char *text) { return text + (*text == '+' || *text == '-'); }

static const char *after_digits(const char *text) { return text + strspn(text, "0123456789"); }

int64_t m_parse_int(const m_string *text, m_site at) {
  const char *start = m_chars(text), *digits = after_sign(start), *end = after_digits(digits);
  if (end == digits || end != start + text->size) fail_numeral(text, "an integer", at);
  errno = 0;
  int64_t value = strtoll(start, NULL, 10);
  if (errno == ERANGE)
    fail("run-overflow", at, "%s is outside the range of int64.", m_chars(excerpt(text)));
  return value;
}

double m_parse_real(const m_string *text, m_site at) {
  const char *start = m_chars(text), *digits = after_sign(start), *end = after_digits(digits);
  bool valid = end > digits;
  if (*end == '.') {
    valid |= after_digits(end + 1) > end + 1;
    end = after_digits(end + 1);
  }
  if (*end == 'e' || *end == 'E') {
    const char *exponent = after_sign(end + 1);
    end = after_digits(exponent);
    valid &= end > exponent;
  }
  if (strcmp(digits, "Infinity") == 0 || strcmp(start, "NaN") == 0) {
    valid = true;
    end = start + strlen(start);
  }
  if (!valid || end != start + text->size) fail_numeral(text, "a number", at);
  return strtod(start, NULL);
}
