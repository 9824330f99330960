// Tuples and records, and what works on any kind of collection.

static m_tuple *new_tuple(const m_type *type) {
  return allocate(type, sizeof(m_tuple) + (size_t)type->count * sizeof(m_value), 0);
}

m_tuple *m_new_tuple(m_type_id type) { return new_tuple(&model.types[type]); }

// What a field holds before its factory has set it.
static m_value blank(const m_type *type) {
  static m_string *nothing;
  switch (type->kind) {
  case M_STRING:
    if (!nothing) nothing = lasting_string("", 0);
    return (m_value){.string = nothing};
  case M_ARRAY:
    return (m_value){.array = new_array(type, 0)};
  case M_SET:
  case M_MAP:
    return (m_value){.table = new_table(type)};
  case M_TUPLE:
  case M_RECORD: {
    m_tuple *tuple = new_tuple(type);
    for (int64_t at = 0; at < type->count; at++) tuple->parts[at] = blank(type->parts[at]);
    return (m_value){.tuple = tuple};
  }
  default:
    return (m_value){0};
  }
}

m_value m_blank(m_type_id type) { return blank(&model.types[type]); }

// A copy of the outer level. What lies below is shared from now on.
m_value m_copy(m_value value) {
  const m_type *type = value.object->type;
  if (type->kind == M_ARRAY) return (m_value){.array = copy_array(value.array)};
  if (type->kind == M_SET || type->kind == M_MAP)
    return (m_value){.table = copy_table(value.table)};
  m_tuple *copy = new_tuple(type);
  for (int64_t at = 0; at < type->count; at++) {
    copy->parts[at] = shared(type->parts[at], value.tuple->parts[at]);
  }
  return (m_value){.tuple = copy};
}

// Strings, arrays and tables have their length in the same place.
static int64_t length_of(m_value collection) {
  int64_t length;
  memcpy(&length, collection.object + 1, sizeof length);
  return length;
}

m_array *m_keys(m_value collection, m_type_id result) {
  m_array *keys = new_array(&model.types[result], length_of(collection));
  int64_t next = 0;
  if (collection.object->type->kind == M_MAP) {
    EACH_ENTRY (entry, collection.table)
      keys->items[next++] = shared(element_type(keys), entry->key);
  }
  for (; next < keys->length; next++) keys->items[next].integer = next;
  return keys;
}

static m_array *values_as(m_value collection, const m_type *type) {
  m_kind kind = collection.object->type->kind;
  m_array *values = new_array(type, length_of(collection));
  int64_t next = 0;
  if (kind == M_STRING) {
    const m_string *text = collection.string;
    for (size_t offset = 0; next < values->length;) {
      values->items[next++].integer = read_character(text->bytes, text->size, &offset);
    }
  } else if (kind == M_ARRAY) {
    for (; next < values->length; next++) values->items[next] = collection.array->items[next];
  } else {
    EACH_ENTRY (entry, collection.table)
      values->items[next++] = kind == M_MAP ? entry->value : entry->key;
  }
  while (next-- > 0) shared(type->parts[0], values->items[next]);
  return values;
}

m_array *m_values(m_value collection, m_type_id result) {
  return values_as(collection, &model.types[result]);
}

m_array *m_pairs(m_value collection, m_type_id result) {
  const m_type *pair_type = model.types[result].parts[0];
  int64_t length = length_of(collection), next = 0;
  m_kind kind = collection.object->type->kind;
  m_array *pairs = new_array(&model.types[result], length);
  for (int64_t at = 0; at < length; at++) {
    pairs->items[at].tuple = new_tuple(pair_type);
    pairs->items[at].tuple->parts[0].integer = at;
  }
  if (kind == M_SET || kind == M_MAP) {
    EACH_ENTRY (entry, collection.table) {
      m_value *parts = pairs->items[next++].tuple->parts;
      if (kind == M_MAP) parts[0] = shared(pair_type->parts[0], entry->key);
      parts[1] = shared(pair_type->parts[1], kind == M_MAP ? entry->value : entry->key);
    }
  }
  for (; next < length; next++) {
    m_value *second = &pairs->items[next].tuple->parts[1];
    if (kind == M_STRING) second->integer = m_character_at(collection.string, next, M_NOWHERE);
    else *second = shared(pair_type->parts[1], collection.array->items[next]);
  }
  return pairs;
}

// How many scalars a full copy would hold.
static double weight(const m_type *type, m_value value) {
  double sum = 0;
  if (type->kind == M_ARRAY) {
    for (int64_t at = 0; at < value.array->length; at++)
      sum += weight(type->parts[0], value.array->items[at]);
  } else if (type->kind == M_SET || type->kind == M_MAP) {
    EACH_ENTRY (entry, value.table) sum += weight(value_type(value.table), entry->value);
  } else if (type->kind >= M_TUPLE) {
    for (int64_t at = 0; at < type->count; at++)
      sum += weight(type->parts[at], value.tuple->parts[at]);
  }
  return sum > 0 ? sum : 1;
}

m_array *m_repeat(m_value element, int64_t count, m_type_id result, m_site at) {
  const m_type *type = &model.types[result];
  if (count < 0) fail("run-bad-value", at, "The count %" PRId64 " is negative.", count);
  within_limit((int64_t)fmin((double)count * weight(type->parts[0], element), 9e18), at);
  m_array *array = new_array(type, count);
  shared(type->parts[0], element);
  for (int64_t next = 0; next < count; next++) array->items[next] = element;
  return array;
}
