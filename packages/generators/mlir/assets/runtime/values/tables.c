// Sets and maps: entries in the order of insertion, chained by their hashes. A removed entry
// leaves a hole until the table next runs out of room.

typedef struct {
  m_value key, value;
  uint32_t hash;
  int32_t next; // from 1; 0 ends the chain
} m_entry;

enum { HOLE = -1 };

struct m_table {
  m_object header;
  int64_t length;
  m_entry *entries;
  int32_t *chains;
  int64_t start, end, capacity; // the entries at `start` and before `end` are not holes
};

#define EACH_ENTRY(entry, table)                                                                   \
  for (int64_t at_ = (table)->start; at_ < (table)->end; at_++)                                    \
    for (m_entry *entry = &(table)->entries[at_]; entry && entry->next != HOLE; entry = NULL)

static const m_type *key_type(const m_table *table) { return table->header.type->parts[0]; }

// A set's values are all false.
static const m_type *value_type(const m_table *table) {
  static const m_type unused = {.kind = M_BOOL};
  return table->header.type->kind == M_MAP ? table->header.type->parts[1] : &unused;
}

static m_table *new_table(const m_type *type) { return allocate(type, sizeof(m_table), 0); }

m_table *m_new_table(m_type_id type) { return new_table(&model.types[type]); }

static void mark_entries(const m_table *table) {
  heap.live += table->capacity * (int64_t)sizeof(m_entry);
  EACH_ENTRY (entry, table) {
    mark(key_type(table), entry->key);
    mark(value_type(table), entry->value);
  }
}

static void free_entries(m_table *table) { free(table->entries); }

static void link_entry(m_table *table, m_entry entry) {
  int32_t *chain = &table->chains[entry.hash & (table->capacity - 1)];
  entry.next = *chain;
  table->entries[table->end++] = entry;
  table->length++;
  *chain = (int32_t)table->end;
}

// Gives a table new room, and in it the entries of `source`, which may be itself.
static void rebuild(m_table *table, const m_table *source) {
  m_table old = *source;
  int64_t capacity = 4;
  while (capacity <= old.length + old.length / 2) capacity *= 2;
  if (capacity > INT32_MAX) present(NULL);
  m_entry *entries = zeroed(capacity, sizeof(m_entry) + sizeof(int32_t));
  *table = (m_table){table->header, 0, entries, (int32_t *)(entries + capacity), 0, 0, capacity};
  charge((size_t)capacity * sizeof(m_entry));
  EACH_ENTRY (entry, &old) link_entry(table, *entry);
  if (table == source) free(old.entries);
}

static m_table *copy_table(const m_table *table) {
  m_table *copy = new_table(table->header.type);
  rebuild(copy, table);
  EACH_ENTRY (entry, copy) shared(value_type(table), entry->value);
  return copy;
}

// The link that leads to the key's entry, or NULL.
static int32_t *link_to(const m_table *table, m_value key) {
  if (table->length == 0) return NULL;
  uint32_t code = (uint32_t)hash(key_type(table), key);
  for (int32_t *link = &table->chains[code & (table->capacity - 1)]; *link != 0;) {
    m_entry *entry = &table->entries[*link - 1];
    if (entry->hash == code && equal(key_type(table), entry->key, key, AS_KEYS)) return link;
    link = &entry->next;
  }
  return NULL;
}

static m_value *value_under(const m_table *table, m_value key) {
  int32_t *link = link_to(table, key);
  return link ? &table->entries[*link - 1].value : NULL;
}

bool m_has(const m_table *table, m_value key) { return link_to(table, key) != NULL; }

static void store(m_table *table, m_value key, m_value value) {
  m_value *known = value_under(table, key);
  if (known) {
    *known = value;
    return;
  }
  if (table->end == table->capacity) rebuild(table, table);
  if (key_type(table)->kind == M_REAL && key.real == 0) key.real = 0;
  link_entry(table, (m_entry){key, value, (uint32_t)hash(key_type(table), key), 0});
}

void m_store(m_table *table, m_value key, m_value value, m_site at) {
  store(table, key, value);
  within_limit(table->length, at);
}

void m_include(m_table *set, m_value element, m_site at) {
  m_store(set, element, (m_value){0}, at);
}

bool m_delete(m_table *table, m_value key) {
  int32_t *link = link_to(table, key);
  if (!link) return false;
  m_entry *entry = &table->entries[*link - 1];
  *link = entry->next;
  entry->next = HOLE;
  if (--table->length == 0) table->start = table->end = 0;
  while (table->start < table->end && table->entries[table->start].next == HOLE) table->start++;
  while (table->start < table->end && table->entries[table->end - 1].next == HOLE) table->end--;
  if (table->end - table->start > 4 * table->length + 8) rebuild(table, table);
  return true;
}

static m_entry *entry_at(m_table *table, int64_t position, m_site at) {
  check_position(position, table->length, at);
  if (position == table->length - 1) return &table->entries[table->end - 1];
  if (position > 0 && table->end - table->start > table->length) rebuild(table, table);
  return &table->entries[table->start + position];
}

// A set's element or a map's value.
m_value m_table_at(m_table *table, int64_t position, m_site at) {
  m_entry *entry = entry_at(table, position, at);
  return table->header.type->kind == M_MAP ? entry->value : entry->key;
}

m_value m_delete_at(m_table *set, int64_t position, m_site at) {
  m_value element = entry_at(set, position, at)->key;
  m_delete(set, element);
  return shared(key_type(set), element);
}

int64_t m_find_key(const m_table *table, m_value key) {
  int64_t position = 0;
  EACH_ENTRY (entry, table) {
    if (equal(key_type(table), entry->key, key, AS_OPERANDS)) return position;
    position++;
  }
  return -1;
}

static bool equal_tables(const m_table *a, const m_table *b, m_likeness likeness) {
  if (a->length != b->length) return false;
  int64_t next = b->start;
  EACH_ENTRY (entry, a) {
    const m_value *other;
    if (likeness == AS_TRACED) {
      while (b->entries[next].next == HOLE) next++;
      if (!equal(key_type(a), entry->key, b->entries[next].key, likeness)) return false;
      other = &b->entries[next++].value;
    } else {
      other = value_under(b, entry->key);
    }
    if (!other || !equal(value_type(a), entry->value, *other, likeness)) return false;
  }
  return true;
}

static uint64_t hash_table(const m_table *table) {
  uint64_t sum = 0;
  EACH_ENTRY (entry, table) sum += combine(entry->hash, hash(value_type(table), entry->value));
  return sum;
}
