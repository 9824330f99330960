// Equality and hashing, part by part.

typedef enum {
  AS_OPERANDS, // M's ==
  AS_KEYS,     // and NaN equals NaN
  AS_TRACED,   // and the order of a set or a map counts
} m_likeness;

static bool equal_tables(const m_table *a, const m_table *b, m_likeness likeness);
static uint64_t hash_table(const m_table *table);

static bool equal(const m_type *type, m_value a, m_value b, m_likeness likeness) {
  if (type->kind == M_REAL) {
    return a.real == b.real || (likeness != AS_OPERANDS && isnan(a.real) && isnan(b.real));
  }
  if (type->kind < M_STRING) return a.integer == b.integer;
  if (type->kind == M_STRING) return same_text(a.string, b.string);
  if (a.object == b.object && likeness != AS_OPERANDS) return true;
  if (type->kind == M_SET || type->kind == M_MAP) return equal_tables(a.table, b.table, likeness);
  if (type->kind == M_ARRAY) {
    if (a.array->length != b.array->length) return false;
    for (int64_t at = 0; at < a.array->length; at++) {
      if (!equal(type->parts[0], a.array->items[at], b.array->items[at], likeness)) return false;
    }
    return true;
  }
  for (int64_t at = 0; at < type->count; at++) {
    if (!equal(type->parts[at], a.tuple->parts[at], b.tuple->parts[at], likeness)) return false;
  }
  return true;
}

// For strings, collections, tuples and records.
bool m_equal(m_value a, m_value b) { return equal(a.object->type, a, b, AS_OPERANDS); }

static uint64_t combine(uint64_t sum, uint64_t word) {
  uint64_t mixed = (sum ^ word ^ word >> 32) * 0x9e3779b97f4a7c15 + 1;
  return mixed ^ mixed >> 29;
}

static uint64_t hash(const m_type *type, m_value value) {
  uint64_t sum = 0;
  if (type->kind == M_REAL && (value.real == 0 || isnan(value.real))) return sum;
  if (type->kind < M_STRING) return combine(sum, value.natural);
  if (type->kind == M_SET || type->kind == M_MAP) return hash_table(value.table);
  if (type->kind == M_STRING) {
    for (size_t at = 0; at < value.string->size; at++) {
      sum = combine(sum, (unsigned char)value.string->bytes[at]);
    }
  } else if (type->kind == M_ARRAY) {
    for (int64_t at = 0; at < value.array->length; at++) {
      sum = combine(sum, hash(type->parts[0], value.array->items[at]));
    }
  } else {
    for (int64_t at = 0; at < type->count; at++) {
      sum = combine(sum, hash(type->parts[at], value.tuple->parts[at]));
    }
  }
  return sum;
}

// The order of `sort`, in which NaN comes last.
static bool precedes(const m_type *type, m_value a, m_value b) {
  if (type->kind == M_STRING) return m_compare_text(a.string, b.string) < 0;
  if (type->kind == M_REAL) return a.real < b.real || (isnan(b.real) && !isnan(a.real));
  return type->kind == M_NATURAL ? a.natural < b.natural : a.integer < b.integer;
}
