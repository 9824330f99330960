// Values as `toString` gives them, and as JSON for the trace.

typedef enum { AS_TEXT, AS_JSON } m_notation;

static void put_value(m_buffer *out, const m_type *type, m_value value, m_notation notation);

static void put_name(m_buffer *out, const m_string *name, m_notation notation) {
  if (notation == AS_JSON) put_quoted(out, name);
  else put_string(out, name);
}

static void put_comma(m_buffer *out, int64_t position, m_notation notation) {
  if (position > 0) put(out, notation == AS_JSON ? "," : ", ");
}

static void put_table(m_buffer *out, const m_table *table, m_notation notation) {
  bool is_map = table->header.type->kind == M_MAP;
  bool as_pairs = is_map && notation == AS_JSON && key_type(table)->kind != M_STRING;
  int64_t position = 0;
  put(out, is_map && !as_pairs ? "{" : "[");
  EACH_ENTRY (entry, table) {
    put_comma(out, position++, notation);
    if (as_pairs) put(out, "[");
    put_value(out, key_type(table), entry->key, notation);
    if (!is_map) continue;
    put(out, as_pairs ? "," : notation == AS_JSON ? ":" : ": ");
    put_value(out, value_type(table), entry->value, notation);
    if (as_pairs) put(out, "]");
  }
  put(out, is_map && !as_pairs ? "}" : "]");
}

static void put_tuple(m_buffer *out, const m_type *type, const m_tuple *tuple,
                      m_notation notation) {
  bool is_record = type->kind == M_RECORD;
  const char *brackets = notation == AS_TEXT ? "()" : is_record ? "{}" : "[]";
  if (is_record && notation == AS_TEXT) put_string(out, type->name);
  put_bytes(out, brackets, 1);
  for (int64_t at = 0; at < type->count; at++) {
    put_comma(out, at, notation);
    if (is_record) {
      put_name(out, type->names[at], notation);
      put(out, notation == AS_JSON ? ":" : ": ");
    }
    put_value(out, type->parts[at], tuple->parts[at], notation);
  }
  put(out, brackets + 1);
}

// As it reads inside another value: text is quoted.
static void put_value(m_buffer *out, const m_type *type, m_value value, m_notation notation) {
  static m_buffer character;
  switch (type->kind) {
  case M_BOOL:
    put(out, value.integer ? "true" : "false");
    break;
  case M_INTEGER:
    put_integer(out, value.integer);
    break;
  case M_NATURAL:
    put_natural(out, value.natural);
    break;
  case M_REAL: {
    const char *quote = notation == AS_JSON && !isfinite(value.real) ? "\"" : "";
    put(out, quote);
    put_real(out, value.real);
    put(out, quote);
    break;
  }
  case M_CHAR:
    character.size = 0;
    put_character(&character, value.integer);
    put_quoted_bytes(out, character.bytes, character.size);
    break;
  case M_TIMESPAN:
    if (notation == AS_JSON) put_integer(out, value.integer);
    else put_timespan(out, value.integer);
    break;
  case M_ENUM:
    put_name(out, type->names[value.integer], notation);
    break;
  case M_ACTOR:
  case M_OBJECT:
    if (!value.instance) put(out, "null");
    else if (value.instance->actor) put_name(out, value.instance->actor->name, notation);
    else put_name(out, model.classes[value.instance->class_id].name, notation);
    break;
  case M_STRING:
    put_quoted(out, value.string);
    break;
  case M_ARRAY:
    put(out, "[");
    for (int64_t at = 0; at < value.array->length; at++) {
      put_comma(out, at, notation);
      put_value(out, type->parts[0], value.array->items[at], notation);
    }
    put(out, "]");
    break;
  case M_SET:
  case M_MAP:
    put_table(out, value.table, notation);
    break;
  case M_TUPLE:
  case M_RECORD:
    put_tuple(out, type, value.tuple, notation);
    break;
  }
}

static void put_plain(m_buffer *out, const m_type *type, m_value value) {
  if (type->kind == M_STRING) put_string(out, value.string);
  else if (type->kind == M_CHAR) put_character(out, value.integer);
  else put_value(out, type, value, AS_TEXT);
}

m_string *m_to_string(m_value value, m_type_id type) {
  m_buffer *out = scratch();
  put_plain(out, &model.types[type], value);
  return string_of(out);
}

m_string *m_join(const m_array *parts, const m_string *separator, m_site at) {
  m_buffer *out = scratch();
  int64_t length = 0;
  for (int64_t next = 0; next < parts->length; next++) {
    size_t start = out->size;
    if (next > 0) put_string(out, separator);
    put_plain(out, element_type(parts), parts->items[next]);
    length = within_limit(length + count_characters(out->bytes + start, out->size - start), at);
  }
  return string_of(out);
}

// The start of a value, for a message.
static const char *shown(const m_type *type, m_value value) {
  m_buffer *out = scratch();
  put_value(out, type, value, AS_TEXT);
  return m_chars(excerpt(string_of(out)));
}

m_value *m_look_up(const m_table *map, m_value key, m_site at) {
  m_value *place = value_under(map, key);
  if (!place) fail("run-missing-key", at, "The map has no key %s.", shown(key_type(map), key));
  return place;
}
