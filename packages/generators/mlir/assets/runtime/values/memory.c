// A mark-and-sweep collector, and the count of loops and calls that gives it its turns. It runs
// only between reactions and where the model's code passes through a loop or may recurse, so
// functions of the runtime and hooks never lose a value that they hold.

// Bytes between two collections. With 0, a small heap is collected at every chance, which tests
// this.
#ifndef M_LEAST_GARBAGE
#define M_LEAST_GARBAGE (4 << 20)
#endif

enum { SMALL_HEAP = 128 << 10 };

// Passes and calls that the model's code may make before it asks `m_refuel`.
int64_t m_fuel;

static struct {
  m_object **all, **unscanned;
  int64_t count, capacity, unscanned_count, unscanned_capacity;
  int64_t allowance; // bytes until the next collection
  int64_t live;
  int64_t spare_fuel, depth;
  char *stack_base, *stack_limit;
  struct m_root {
    m_value *place;
    const m_type *type;
  } *roots;
  int64_t root_count, root_capacity;
} heap = {.allowance = M_LEAST_GARBAGE};

static void *present(void *memory) {
  if (memory) return memory;
  if (run.reacting) fail("run-exhausted", M_NOWHERE, "There is no memory left.");
  fputs("error: There is no memory left.\n", stderr);
  exit(1);
}

static void *resize(void *memory, size_t size) { return present(realloc(memory, size ? size : 1)); }

static void *zeroed(int64_t count, size_t size) {
  return present(calloc(count ? (size_t)count : 1, size));
}

static void *in_cache_lines(size_t size) {
  size_t whole = (size + 63) / 64 * 64;
  return memset(present(aligned_alloc(64, whole)), 0, whole);
}

// Holding back the fuel brings the model's code to `m_refuel` at its next pass.
static void charge(size_t bytes) {
  heap.allowance -= (int64_t)bytes;
  if (heap.allowance >= 0 || m_fuel <= 0) return;
  heap.spare_fuel += m_fuel;
  m_fuel = 0;
}

// The first `size` bytes are zero, and `trailing` more follow.
static void *allocate(const m_type *type, size_t size, size_t trailing) {
  RESERVE(heap.all, heap.count, heap.capacity);
  m_object *object = present(malloc(size + trailing));
  memset(object, 0, size);
  object->type = type;
  object->size = (uint32_t)size;
  heap.all[heap.count++] = object;
  charge(size + trailing);
  return object;
}

// Keeps what a constant, or a variable of a long `main`, holds.
void m_root(m_value *place, m_type_id type) {
  RESERVE(heap.roots, heap.root_count, heap.root_capacity);
  heap.roots[heap.root_count++] = (struct m_root){place, &model.types[type]};
}

static void mark_object(m_object *object) {
  if (!object || object->marked) return;
  object->marked = true;
  RESERVE(heap.unscanned, heap.unscanned_count, heap.unscanned_capacity);
  heap.unscanned[heap.unscanned_count++] = object;
}

static void mark(const m_type *type, m_value value) {
  if (type->kind >= M_OBJECT) mark_object(value.object);
}

static void mark_fields(const m_instance *instance) {
  const m_class *owner = &model.classes[instance->class_id];
  for (int64_t at = 0; at < owner->field_count; at++) mark(owner->fields[at], instance->fields[at]);
  heap.live += 8 * owner->field_count + 32;
}

static void mark_entries(const m_table *table);
static void free_entries(m_table *table);
static void forget_cursor(void);

static void mark_parts(m_value value) {
  const m_type *type = value.object->type;
  heap.live += value.object->size;
  if (type->kind == M_OBJECT) {
    mark_fields(value.instance);
  } else if (type->kind == M_STRING) {
    mark_object(&value.string->owner->header);
    heap.live += (int64_t)value.string->used;
  } else if (type->kind == M_ARRAY) {
    heap.live += 8 * value.array->capacity;
    if (type->parts[0]->kind < M_OBJECT) return;
    for (int64_t at = 0; at < value.array->length; at++) mark_object(value.array->items[at].object);
  } else if (type->kind == M_SET || type->kind == M_MAP) {
    mark_entries(value.table);
  } else {
    for (int64_t at = 0; at < type->count; at++) mark(type->parts[at], value.tuple->parts[at]);
  }
}

static int compare_words(const void *a, const void *b) {
  uintptr_t first = *(const uintptr_t *)a, second = *(const uintptr_t *)b;
  return (first > second) - (first < second);
}

// The stack has no types, so each word that points at or into an object keeps it.
__attribute__((noinline, no_sanitize_address)) static void mark_stack(void) {
  const volatile uintptr_t *top = __builtin_frame_address(0);
  size_t count = (size_t)(heap.stack_base - (const volatile char *)top) / sizeof *top;
  uintptr_t *words = resize(NULL, count * sizeof *words);
  for (size_t at = 0; at < count; at++) words[at] = top[at];
  qsort(words, count, sizeof *words, compare_words);
  for (int64_t at = 0; at < heap.count; at++) {
    uintptr_t start = (uintptr_t)heap.all[at];
    size_t low = 0, high = count;
    while (low < high) {
      size_t middle = (low + high) / 2;
      if (words[middle] < start) low = middle + 1;
      else high = middle;
    }
    if (low < count && words[low] <= start + heap.all[at]->size) mark_object(heap.all[at]);
  }
  heap.live += (int64_t)(count * sizeof *words);
  free(words);
}

static void sweep(void) {
  int64_t kept = 0;
  for (int64_t at = 0; at < heap.count; at++) {
    m_value value = {.object = heap.all[at]};
    if (value.object->marked) {
      value.object->marked = false;
      heap.all[kept++] = value.object;
      continue;
    }
    m_kind kind = value.object->type->kind;
    if (kind == M_ARRAY) free(value.array->storage);
    if (kind == M_SET || kind == M_MAP) free_entries(value.table);
    free(value.object);
  }
  heap.count = kept;
}

RARELY static void collect(void) {
  // This puts the registers that callers rely on into the frame, where `mark_stack` sees them.
  __builtin_unwind_init();
  heap.live = 0;
  if (run.reacting) mark_stack();
  for (int64_t at = 0; at < heap.root_count; at++) mark(heap.roots[at].type, *heap.roots[at].place);
  mark_roots();
  while (heap.unscanned_count > 0) {
    mark_parts((m_value){.object = heap.unscanned[--heap.unscanned_count]});
  }
  sweep();
  forget_cursor();
  int64_t in_proportion = heap.live - SMALL_HEAP;
  heap.allowance = in_proportion > M_LEAST_GARBAGE ? in_proportion : M_LEAST_GARBAGE;
}

static void fill_fuel(void) {
  m_fuel = job.limits.loop;
  heap.spare_fuel = 0;
}

static void refuel(const char *what, m_site at) {
  m_fuel += heap.spare_fuel;
  heap.spare_fuel = 0;
  if (m_fuel < 0) fail_limit("loop", job.limits.loop, what, at);
  collect();
}

void m_refuel(m_site at) { refuel("This loop may never end: the count of its turns", at); }

// These two enclose each function that can lead to recursion.
void m_enter(m_site at) {
  if (heap.depth++ > job.limits.calls)
    fail_limit("calls", job.limits.calls, "The depth of calls", at);
  if ((char *)__builtin_frame_address(0) < heap.stack_limit) {
    fail("run-exhausted", at, "The calls are nested deeper than the stack allows.");
  }
  if (--m_fuel < 0) refuel("The number of calls and passes through loops", at);
}

void m_leave(void) { heap.depth--; }

static int64_t within_limit(int64_t count, m_site at) {
  if (count <= job.limits.elements) return count;
  fail_limit("elements", job.limits.elements, "The length of a collection or a string", at);
}

static m_value shared(const m_type *type, m_value value) {
  if (type->kind >= M_ARRAY) value.object->shared = true;
  return value;
}
