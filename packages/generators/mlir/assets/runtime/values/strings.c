// Strings never change. Positions and lengths count code points.

static const m_type string_type = {.kind = M_STRING};

static m_string *fill_string(m_string *text, const char *bytes, size_t size) {
  text->bytes = (char *)(text + 1);
  text->owner = text;
  text->size = text->used = size;
  text->length = count_characters(bytes, size);
  memcpy(text->bytes, bytes, size);
  return text;
}

static m_string *new_string(const char *bytes, size_t size) {
  return fill_string(allocate(&string_type, sizeof(m_string), size), bytes, size);
}

// One that the collector leaves alone.
static m_string *lasting_string(const char *bytes, size_t size) {
  m_string *text = zeroed(1, sizeof(m_string) + size);
  text->header = (m_object){.type = &string_type, .marked = true};
  return fill_string(text, bytes, size);
}

static m_string *string_of(const m_buffer *text) { return new_string(text->bytes, text->size); }

m_string *m_string_from(const char *text) { return new_string(text, strlen(text)); }

const char *m_chars(const m_string *text) {
  m_string *copy =
      fill_string(allocate(&string_type, sizeof *copy, text->size + 1), text->bytes, text->size);
  copy->bytes[text->size] = '\0';
  return copy->bytes;
}

// The model numbers its literals, and each is made once.
m_string *m_literal(int64_t number, const char *bytes, int64_t size) {
  static m_string **literals;
  static int64_t count, capacity;
  while (count <= number) {
    RESERVE(literals, count, capacity);
    literals[count++] = NULL;
  }
  if (!literals[number]) literals[number] = lasting_string(bytes, (size_t)size);
  return literals[number];
}

static bool same_text(const m_string *a, const m_string *b) {
  return a->size == b->size && memcmp(a->bytes, b->bytes, a->size) == 0;
}

static bool is_text(const m_string *text, const char *word) {
  return text->size == strlen(word) && memcmp(text->bytes, word, text->size) == 0;
}

int64_t m_compare_text(const m_string *a, const m_string *b) {
  int order = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
  return order != 0 ? order : (a->size > b->size) - (a->size < b->size);
}

// The result shares the bytes of `a` if there is room after them, so that a loop that adds to a
// string takes linear time.
m_string *m_concatenate(m_string *a, m_string *b, m_site at) {
  int64_t length = within_limit(a->length + b->length, at);
  if (a->size == 0 || b->size == 0) return a->size == 0 ? b : a;
  m_string *owner = a->owner;
  bool fits = owner->used == a->size && owner->spare >= b->size;
  size_t size = a->size + b->size, room = size + size / 2;
  m_string *result = allocate(&string_type, sizeof *result, fits ? 0 : room);
  if (!fits) {
    owner = result;
    owner->bytes = memcpy(owner + 1, a->bytes, a->size);
    owner->spare = room - a->size;
  }
  memcpy(owner->bytes + a->size, b->bytes, b->size);
  owner->used = size;
  owner->spare -= b->size;
  result->bytes = owner->bytes;
  result->owner = owner;
  result->size = size;
  result->length = length;
  return result;
}

// A loop over a string asks for one position after another.
static struct {
  const m_string *text;
  int64_t position;
  size_t offset;
} cursor;

static void forget_cursor(void) { cursor.text = NULL; }

static size_t offset_of(const m_string *text, int64_t position) {
  if ((size_t)text->length == text->size) return (size_t)position;
  if (cursor.text != text || position < cursor.position / 2) {
    cursor.text = text;
    cursor.position = 0;
    cursor.offset = 0;
  }
  for (; cursor.position < position; cursor.position++) {
    read_character(text->bytes, text->size, &cursor.offset);
  }
  for (; cursor.position > position; cursor.position--) {
    do cursor.offset--;
    while (cursor.offset > 0 && is_continuation(text->bytes[cursor.offset]));
  }
  return cursor.offset;
}

_Noreturn void m_fail_index(int64_t position, int64_t length, m_site at) {
  fail("run-index", at, "There is no position %" PRId64 ": the length is %" PRId64 ".", position,
       length);
}

static void check_position(int64_t position, int64_t length, m_site at) {
  if (position < 0 || position >= length) m_fail_index(position, length, at);
}

int64_t m_character_at(const m_string *text, int64_t position, m_site at) {
  check_position(position, text->length, at);
  size_t offset = offset_of(text, position);
  return read_character(text->bytes, text->size, &offset);
}

m_string *m_with_character(const m_string *text, int64_t position, int64_t code, m_site at) {
  check_position(position, text->length, at);
  size_t start = offset_of(text, position), end = offset_of(text, position + 1);
  m_buffer *out = scratch();
  put_bytes(out, text->bytes, start);
  put_character(out, code);
  put_bytes(out, text->bytes + end, text->size - end);
  return string_of(out);
}

m_string *m_substring(const m_string *text, int64_t start, int64_t end, m_site at) {
  if (start < 0 || end < start || end > text->length) {
    fail("run-index", at,
         "From %" PRId64 " to %" PRId64 " is not a part of a string of %" PRId64 ".", start, end,
         text->length);
  }
  size_t first = offset_of(text, start);
  return new_string(text->bytes + first, offset_of(text, end) - first);
}

bool m_starts_with(const m_string *text, const m_string *part) {
  return part->size <= text->size && memcmp(text->bytes, part->bytes, part->size) == 0;
}

bool m_ends_with(const m_string *text, const m_string *part) {
  return part->size <= text->size &&
         memcmp(text->bytes + text->size - part->size, part->bytes, part->size) == 0;
}

int64_t m_find_text(const m_string *text, const m_string *part) {
  const char *found = memmem(text->bytes, text->size, part->bytes, part->size);
  return found ? count_characters(text->bytes, (size_t)(found - text->bytes)) : -1;
}

static void put_padding(m_buffer *out, const m_string *text, int64_t width, int64_t fill,
                        m_site at) {
  within_limit(width, at);
  for (int64_t length = text->length; length < width; length++) put_character(out, fill);
}

m_string *m_pad_left(const m_string *text, int64_t width, int64_t fill, m_site at) {
  size_t sign = fill == '0' && text->size > 0 && text->bytes[0] == '-';
  m_buffer *out = scratch();
  put_bytes(out, text->bytes, sign);
  put_padding(out, text, width, fill, at);
  put_bytes(out, text->bytes + sign, text->size - sign);
  return string_of(out);
}

m_string *m_pad_right(const m_string *text, int64_t width, int64_t fill, m_site at) {
  m_buffer *out = scratch();
  put_string(out, text);
  put_padding(out, text, width, fill, at);
  return string_of(out);
}

static m_string *with_other_case(const m_string *text, char first, char last) {
  m_string *result = new_string(text->bytes, text->size);
  for (size_t at = 0; at < result->size; at++) {
    if (result->bytes[at] >= first && result->bytes[at] <= last) result->bytes[at] ^= 'a' ^ 'A';
  }
  return result;
}

m_string *m_to_upper(const m_string *text) { return with_other_case(text, 'a', 'z'); }
m_string *m_to_lower(const m_string *text) { return with_other_case(text, 'A', 'Z'); }

static bool is_space(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

m_string *m_trim(const m_string *text) {
  size_t start = 0, end = text->size;
  while (end > 0 && is_space(text->bytes[end - 1])) end--;
  while (start < end && is_space(text->bytes[start])) start++;
  return new_string(text->bytes + start, end - start);
}

m_array *m_split(const m_string *text, const m_string *separator, m_type_id type, m_site at) {
  m_array *parts = m_new_array(type);
  for (size_t start = 0, end = 0; separator->size == 0 && end < text->size; start = end) {
    read_character(text->bytes, text->size, &end);
    m_append(parts, (m_value){.string = new_string(text->bytes + start, end - start)}, at);
  }
  for (size_t start = 0; separator->size > 0 && start <= text->size;) {
    const char *rest = text->bytes + start;
    const char *found = memmem(rest, text->size - start, separator->bytes, separator->size);
    size_t size = found ? (size_t)(found - rest) : text->size - start;
    m_append(parts, (m_value){.string = new_string(rest, size)}, at);
    start += size + separator->size;
  }
  return parts;
}

// The start of a text, for a message.
static m_string *excerpt(const m_string *text) {
  if (text->length <= 60) return new_string(text->bytes, text->size);
  return m_concatenate(m_substring(text, 0, 57, M_NOWHERE), m_string_from("..."), M_NOWHERE);
}
