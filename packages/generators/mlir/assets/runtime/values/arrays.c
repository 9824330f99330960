// Arrays and lists. Functions that change one are given one that is not shared.

static const m_type *element_type(const m_array *array) { return array->header.type->parts[0]; }

static m_array *new_array(const m_type *type, int64_t length) {
  m_array *array = allocate(type, sizeof *array, 0);
  if (length == 0) return array;
  array->items = array->storage = zeroed(length, sizeof(m_value));
  array->length = array->capacity = length;
  charge((size_t)length * sizeof(m_value));
  return array;
}

m_array *m_new_array(m_type_id type) { return new_array(&model.types[type], 0); }

static m_array *copy_array(const m_array *array) {
  m_array *copy = new_array(array->header.type, array->length);
  for (int64_t at = 0; at < array->length; at++) {
    copy->items[at] = shared(element_type(array), array->items[at]);
  }
  return copy;
}

// Removing the first element only moves `items`, so there can be room before them.
static void make_room(m_array *array) {
  int64_t unused = array->storage ? array->items - array->storage : 0;
  if (unused + array->length < array->capacity) return;
  if (unused > 0) memmove(array->storage, array->items, (size_t)array->length * sizeof(m_value));
  array->items = array->storage;
  if (unused > array->length) return;
  int64_t capacity = 2 * array->capacity + 4;
  array->items = array->storage = resize(array->storage, (size_t)capacity * sizeof(m_value));
  charge((size_t)(capacity - array->capacity) * sizeof(m_value));
  array->capacity = capacity;
}

void m_append(m_array *array, m_value element, m_site at) {
  make_room(array);
  array->items[array->length++] = element;
  within_limit(array->length, at);
}

void m_insert(m_array *array, int64_t position, m_value element, m_site at) {
  if (position < 0 || position > array->length) m_fail_index(position, array->length, at);
  make_room(array);
  m_value *place = array->items + position;
  memmove(place + 1, place, (size_t)(array->length++ - position) * sizeof *place);
  *place = element;
  within_limit(array->length, at);
}

m_value m_remove_at(m_array *array, int64_t position, m_site at) {
  check_position(position, array->length, at);
  m_value *place = array->items + position, element = *place;
  array->length--;
  if (position == 0) array->items++;
  else memmove(place, place + 1, (size_t)(array->length - position) * sizeof *place);
  return element;
}

int64_t m_find(const m_array *array, m_value element) {
  for (int64_t at = 0; at < array->length; at++) {
    if (equal(element_type(array), array->items[at], element, AS_OPERANDS)) return at;
  }
  return -1;
}

bool m_remove(m_array *array, m_value element) {
  int64_t position = m_find(array, element);
  if (position >= 0) m_remove_at(array, position, M_NOWHERE);
  return position >= 0;
}

m_array *m_reverse(const m_array *array) {
  m_array *result = new_array(array->header.type, array->length);
  for (int64_t at = 0; at < array->length; at++) {
    result->items[at] = shared(element_type(array), array->items[array->length - 1 - at]);
  }
  return result;
}

static void merge_sort(const m_type *type, m_value *items, int64_t count, m_value *spare) {
  if (count < 2) return;
  int64_t half = count / 2;
  merge_sort(type, items, half, spare);
  merge_sort(type, items + half, count - half, spare);
  memcpy(spare, items, (size_t)half * sizeof *items);
  for (int64_t left = 0, right = half, next = 0; left < half; next++) {
    bool from_right = right < count && precedes(type, items[right], spare[left]);
    items[next] = from_right ? items[right++] : spare[left++];
  }
}

m_array *m_sort(const m_array *array) {
  m_array *result = copy_array(array);
  m_value *spare = zeroed(array->length / 2, sizeof *spare);
  merge_sort(element_type(array), result->items, result->length, spare);
  free(spare);
  return result;
}
