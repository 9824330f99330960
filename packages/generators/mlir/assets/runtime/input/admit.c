// Values from outside the model, in the form that traces have.

static bool is_in_range(const m_type *type, m_value value) {
  switch (type->kind) {
  case M_INTEGER:
    return value.integer >> (type->bits - 1) == 0 || value.integer >> (type->bits - 1) == -1;
  case M_NATURAL:
    return value.natural >> (type->bits - 1) <= 1;
  case M_ENUM:
    return value.natural < (uint64_t)type->count;
  case M_CHAR:
    return value.natural <= 0x10ffff && (value.natural < 0xd800 || value.natural > 0xdfff);
  case M_ACTOR:
  case M_OBJECT:
    return !value.instance || type->class_id < 0 || is_kind_of(value.instance, type->class_id);
  default:
    return true;
  }
}

static bool admit(const m_json *json, const m_type *type, m_value *value);

static bool admit_whole(const m_json *json, const m_type *type, m_value *value) {
  if (json->kind != JSON_NUMBER || (type->kind == M_NATURAL && json->digits[0] == '-'))
    return false;
  char *end;
  errno = 0;
  if (type->kind == M_NATURAL) value->natural = strtoull(json->digits, &end, 10);
  else value->integer = strtoll(json->digits, &end, 10);
  return errno == 0 && *end != '.' && *end != 'e' && *end != 'E' && is_in_range(type, *value);
}

static bool admit_real(const m_json *json, const m_type *type, m_value *value) {
  const m_string *text = json->kind == JSON_STRING ? json->string : NULL;
  bool is_word =
      text && (is_text(text, "NaN") || is_text(text, "Infinity") || is_text(text, "-Infinity"));
  if (!is_word && json->kind != JSON_NUMBER) return false;
  value->real = strtod(is_word ? m_chars(text) : json->digits, NULL);
  if (type->bits == 32) value->real = (float)value->real;
  return true;
}

static bool admit_text(m_string *text, const m_type *type, m_value *value) {
  if (type->kind == M_STRING) {
    value->string = text;
    return true;
  }
  if (type->kind == M_CHAR) {
    if (text->length == 1) value->integer = m_character_at(text, 0, M_NOWHERE);
    return text->length == 1;
  }
  if (type->kind == M_ACTOR) {
    value->instance = actor_named(text);
    return value->instance && is_in_range(type, *value);
  }
  for (value->integer = 0; type->kind == M_ENUM && value->integer < type->count; value->integer++) {
    if (same_text(type->names[value->integer], text)) return true;
  }
  return false;
}

static bool admit_entry(const m_json *json, m_table *table) {
  m_value key, value = {0};
  bool fits;
  if (table->header.type->kind == M_SET) {
    fits = admit(json, key_type(table), &key);
  } else if (json->key) {
    fits = admit_text((m_string *)json->key, key_type(table), &key) &&
           admit(json, value_type(table), &value);
  } else {
    fits = json->count == 2 && admit(item(json, 0), key_type(table), &key) &&
           admit(item(json, 1), value_type(table), &value);
  }
  if (fits) store(table, key, value);
  return fits;
}

static const m_json *part_of(const m_json *json, const m_type *type, int64_t position) {
  for (int64_t at = 0; json->kind == JSON_OBJECT && at < json->count; at++) {
    if (same_text(json->items[at].key, type->names[position])) return &json->items[at];
  }
  return json->kind == JSON_ARRAY ? item(json, position) : &json_null;
}

static bool admit_aggregate(const m_json *json, const m_type *type, m_value *value) {
  bool takes_object = type->kind == M_MAP || type->kind == M_RECORD;
  bool fits = json->kind == JSON_ARRAY || (json->kind == JSON_OBJECT && takes_object);
  if (type->kind == M_ARRAY) {
    fits &= type->size < 0 || type->size == json->count;
    value->array = new_array(type, json->count);
    for (int64_t at = 0; fits && at < json->count; at++) {
      fits = admit(item(json, at), type->parts[0], &value->array->items[at]);
    }
  } else if (type->kind == M_SET || type->kind == M_MAP) {
    value->table = new_table(type);
    for (int64_t at = 0; fits && at < json->count; at++)
      fits = admit_entry(item(json, at), value->table);
  } else {
    fits &= type->count == json->count;
    value->tuple = new_tuple(type);
    for (int64_t at = 0; fits && at < type->count; at++) {
      fits = admit(part_of(json, type, at), type->parts[at], &value->tuple->parts[at]);
    }
  }
  return fits;
}

// False if it does not fit the type.
static bool admit(const m_json *json, const m_type *type, m_value *value) {
  *value = (m_value){0};
  switch (type->kind) {
  case M_BOOL:
    value->integer = json->kind == JSON_TRUE;
    return json->kind == JSON_TRUE || json->kind == JSON_FALSE;
  case M_INTEGER:
  case M_NATURAL:
  case M_TIMESPAN:
    return admit_whole(json, type, value);
  case M_REAL:
    return admit_real(json, type, value);
  case M_ACTOR:
  case M_OBJECT:
    return !is_there(json) || (json->kind == JSON_STRING && admit_text(json->string, type, value));
  case M_CHAR:
  case M_ENUM:
  case M_STRING:
    return json->kind == JSON_STRING && admit_text(json->string, type, value);
  default:
    return admit_aggregate(json, type, value);
  }
}

// Gives a constant the value that the job sets, if there is one.
bool m_take_setting(const m_string *name, m_value *place, m_type_id type) {
  for (int64_t at = job.settings->count; at-- > 0;) {
    const m_json *pair = item(job.settings, at);
    if (!same_text(text_of(item(pair, 0)), name)) continue;
    if (admit(item(pair, 1), &model.types[type], place)) return true;
    fail("run-setting", M_NOWHERE, "The value for '%s' is not of the type %s.", m_chars(name),
         m_chars(model.types[type].name));
  }
  return false;
}
