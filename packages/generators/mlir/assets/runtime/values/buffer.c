// Text that is being put together, and UTF-8.

static char *extend(m_buffer *out, size_t size) {
  if (out->size + size >= out->capacity) {
    out->bytes = resize(out->bytes, 2 * (out->size + size) + 64);
    out->capacity = 2 * (out->size + size) + 64;
  }
  out->size += size;
  out->bytes[out->size] = '\0';
  return out->bytes + out->size - size;
}

static void put_bytes(m_buffer *out, const char *bytes, size_t size) {
  char *place = extend(out, size);
  if (size > 0) memcpy(place, bytes, size);
}

static void put(m_buffer *out, const char *text) { put_bytes(out, text, strlen(text)); }

static void put_string(m_buffer *out, const m_string *text) {
  put_bytes(out, text->bytes, text->size);
}

static void put_listed(m_buffer *out, const char *pattern, va_list values) {
  va_list again;
  va_copy(again, values);
  size_t size = (size_t)vsnprintf(NULL, 0, pattern, values);
  vsnprintf(extend(out, size), size + 1, pattern, again);
  va_end(again);
}

__attribute__((format(printf, 2, 3))) static void put_format(m_buffer *out, const char *pattern,
                                                             ...) {
  va_list values;
  va_start(values, pattern);
  put_listed(out, pattern, values);
  va_end(values);
}

static void put_natural(m_buffer *out, uint64_t value) {
  char digits[20];
  size_t start = sizeof digits;
  do digits[--start] = (char)('0' + value % 10);
  while (value /= 10);
  put_bytes(out, digits + start, sizeof digits - start);
}

static void put_integer(m_buffer *out, int64_t value) {
  if (value < 0) put(out, "-");
  put_natural(out, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
}

static void put_character(m_buffer *out, int64_t code) {
  static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
  int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  char *place = extend(out, (size_t)following + 1);
  *place++ = (char)(leads[following] | code >> 6 * following);
  while (following-- > 0) *place++ = (char)(0x80 | (code >> 6 * following & 0x3f));
}

static bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }

static int64_t count_characters(const char *bytes, size_t size) {
  int64_t count = 0;
  for (size_t at = 0; at < size; at++) count += !is_continuation(bytes[at]);
  return count;
}

// Reads the character at an offset, and moves that past it.
static int64_t read_character(const char *bytes, size_t size, size_t *offset) {
  unsigned char lead = (unsigned char)bytes[(*offset)++];
  int64_t code = lead & (lead < 0x80 ? 0x7f : lead < 0xe0 ? 0x1f : lead < 0xf0 ? 0x0f : 0x07);
  while (*offset < size && is_continuation(bytes[*offset])) {
    code = (code << 6 | (bytes[(*offset)++] & 0x3f)) & 0x1fffff;
  }
  return code;
}

// As JSON writes a string.
static void put_quoted_bytes(m_buffer *out, const char *bytes, size_t size) {
  static const char special[] = "\"\\\b\f\n\r\t", escapes[] = "\"\\bfnrt";
  put(out, "\"");
  size_t plain = 0;
  for (size_t offset = 0; offset < size;) {
    size_t start = offset;
    int64_t code = read_character(bytes, size, &offset);
    if (code >= ' ' && code != '"' && code != '\\' && (code < 0xd800 || code > 0xdfff)) continue;
    put_bytes(out, bytes + plain, start - plain);
    plain = offset;
    const char *found = code > 0 && code < 0x80 ? strchr(special, (int)code) : NULL;
    if (found) put_format(out, "\\%c", escapes[found - special]);
    else put_format(out, "\\u%04x", (unsigned)code);
  }
  if (size > plain) put_bytes(out, bytes + plain, size - plain);
  put(out, "\"");
}

static void put_quoted(m_buffer *out, const m_string *text) {
  put_quoted_bytes(out, text->bytes, text->size);
}

// An empty buffer, for text that is done with before the next call.
static m_buffer *scratch(void) {
  static m_buffer buffer;
  buffer.size = 0;
  extend(&buffer, 0);
  return &buffer;
}
