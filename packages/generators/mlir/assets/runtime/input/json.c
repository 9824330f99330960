// Reads the JSON of jobs and of the model's description. What it gives lasts for the whole run.

enum { DEEPEST_JSON = 2000 };

typedef struct {
  const char *start, *next, *source;
} m_reader;

static const m_json json_null;

__attribute__((format(printf, 1, 2))) static _Noreturn void refuse(const char *pattern, ...) {
  va_list values;
  va_start(values, pattern);
  fputs("error: ", stderr);
  vfprintf(stderr, pattern, values);
  fputs("\n", stderr);
  va_end(values);
  exit(2);
}

static _Noreturn void refuse_json(const m_reader *in, const char *wanted) {
  refuse("%s is not JSON: expected %s at byte %td.", in->source, wanted, in->next - in->start);
}

static bool accept(m_reader *in, const char *word) {
  while (is_space(*in->next)) in->next++;
  if (strncmp(in->next, word, strlen(word)) != 0) return false;
  in->next += strlen(word);
  return true;
}

static int64_t read_code_unit(m_reader *in) {
  char digits[5] = {0};
  for (int at = 0; at < 4; at++) {
    if (!*in->next || !strchr("0123456789abcdefABCDEF", *in->next)) refuse_json(in, "a hex digit");
    digits[at] = *in->next++;
  }
  return strtol(digits, NULL, 16);
}

static int64_t read_escape(m_reader *in) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *found = *in->next ? strchr(letters, *in->next) : NULL;
  if (!found && *in->next != 'u') refuse_json(in, "an escape");
  in->next++;
  if (found) return meanings[found - letters];
  int64_t high = read_code_unit(in);
  if (high >> 10 != 0xd800 >> 10 || strncmp(in->next, "\\u", 2) != 0) return high;
  m_reader ahead = {in->start, in->next + 2, in->source};
  int64_t low = read_code_unit(&ahead);
  if (low >> 10 != 0xdc00 >> 10) return high;
  *in = ahead;
  return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

static m_string *read_string(m_reader *in) {
  m_buffer *out = scratch();
  for (;;) {
    size_t plain = strcspn(in->next, "\"\\");
    put_bytes(out, in->next, plain);
    in->next += plain;
    if (*in->next == '\0') refuse_json(in, "the end of a string");
    if (*in->next++ == '"') return lasting_string(out->bytes, out->size);
    put_character(out, read_escape(in));
  }
}

static m_json read_json(m_reader *in, int depth);

static m_json read_items(m_reader *in, bool is_object, int depth) {
  m_json result = {.kind = is_object ? JSON_OBJECT : JSON_ARRAY};
  const char *closer = is_object ? "}" : "]";
  if (accept(in, closer)) return result;
  int64_t capacity = 0;
  do {
    if (is_object && !accept(in, "\"")) refuse_json(in, "a name");
    const m_string *key = is_object ? read_string(in) : NULL;
    if (is_object && !accept(in, ":")) refuse_json(in, "a colon");
    RESERVE(result.items, result.count, capacity);
    result.items[result.count] = read_json(in, depth + 1);
    result.items[result.count++].key = key;
  } while (accept(in, ","));
  if (!accept(in, closer)) refuse_json(in, closer);
  result.items = resize(result.items, (size_t)result.count * sizeof(m_json));
  return result;
}

static m_json read_json(m_reader *in, int depth) {
  if (depth > DEEPEST_JSON) refuse_json(in, "less nesting");
  if (accept(in, "\"")) return (m_json){.kind = JSON_STRING, .string = read_string(in)};
  if (accept(in, "[")) return read_items(in, false, depth);
  if (accept(in, "{")) return read_items(in, true, depth);
  if (accept(in, "true")) return (m_json){.kind = JSON_TRUE};
  if (accept(in, "false")) return (m_json){.kind = JSON_FALSE};
  if (accept(in, "null")) return json_null;
  const char *digits = in->next;
  if (after_digits(after_sign(digits)) == after_sign(digits)) refuse_json(in, "a value");
  in->next += strspn(digits, "+-.0123456789eE");
  return (m_json){.kind = JSON_NUMBER, .digits = digits};
}

// The text has to last, since numbers point into it.
static m_json parse_json(const char *text, const char *source) {
  m_reader in = {text, text, source};
  m_json result = read_json(&in, 0);
  accept(&in, "");
  if (*in.next != '\0') refuse_json(&in, "the end");
  return result;
}

// These give null for what is not there, and refuse what has the wrong kind.

static const m_json *member(const m_json *object, const char *name) {
  for (int64_t at = 0; object->kind == JSON_OBJECT && at < object->count; at++) {
    if (is_text(object->items[at].key, name)) return &object->items[at];
  }
  return &json_null;
}

static const m_json *item(const m_json *list, int64_t position) {
  return position >= 0 && position < list->count ? &list->items[position] : &json_null;
}

static bool is_there(const m_json *json) { return json->kind != JSON_NULL; }

static _Noreturn void refuse_kind(const m_json *json, const char *wanted) {
  if (json->key) refuse("The job's '%s' has to be %s.", m_chars(json->key), wanted);
  refuse("The job lacks %s where docs/via.md of mhub asks for one.", wanted);
}

static int64_t integer_of(const m_json *json) {
  if (json->kind != JSON_NUMBER) refuse_kind(json, "a number");
  const char *end = after_digits(after_sign(json->digits));
  if (*end != '.' && *end != 'e' && *end != 'E') return strtoll(json->digits, NULL, 10);
  return (int64_t)fmax(fmin(strtod(json->digits, NULL), 9e18), -9e18);
}

static int64_t integer_or(const m_json *json, int64_t otherwise) {
  return is_there(json) ? integer_of(json) : otherwise;
}

static m_string *text_of(const m_json *json) {
  if (json->kind != JSON_STRING) refuse_kind(json, "a string");
  return json->string;
}

static m_string *optional_text(const m_json *json) { return is_there(json) ? text_of(json) : NULL; }
