// Waiting messages: a list for the coming steps, and a binary heap of lists for later times.
// Messages sent one after another for the same time share a list.

typedef struct {
  int64_t time;
  m_message *list;
} m_slot;

static struct {
  m_slot *slots;
  int64_t count, capacity;
  // The root is taken. Most reactions send a message, which then fills it in one pass.
  bool has_gap;
  int64_t sent;
  m_slot newest; // the last message added, while it ends a list in the heap
  // Those that one round sent have the same `order`.
  m_message *soon, *soon_end;
} timeline;

static inline void sift_up(int64_t hole, m_slot slot) {
  m_slot *slots = timeline.slots;
  for (; hole > 0 && slots[(hole - 1) / 2].time > slot.time; hole = (hole - 1) / 2) {
    slots[hole] = slots[(hole - 1) / 2];
  }
  slots[hole] = slot;
}

// Going all the way down first needs no branch that the processor would have to guess.
static inline void replace_root(m_slot slot) {
  m_slot *slots = timeline.slots;
  int64_t count = timeline.count, hole = 0, child = 1;
  for (; child + 1 < count; child = 2 * hole + 1) {
    child += slots[child + 1].time < slots[child].time;
    slots[hole] = slots[child];
    hole = child;
  }
  if (child < count) {
    slots[hole] = slots[child];
    hole = child;
  }
  sift_up(hole, slot);
}

static inline void close_gap(void) {
  if (!timeline.has_gap) return;
  timeline.has_gap = false;
  if (--timeline.count > 0) replace_root(timeline.slots[timeline.count]);
}

static inline void push_slot(m_slot slot) {
  if (timeline.has_gap) {
    timeline.has_gap = false;
    replace_root(slot);
    return;
  }
  RESERVE(timeline.slots, timeline.count, timeline.capacity);
  sift_up(timeline.count++, slot);
}

static inline void schedule(m_message *message, int64_t delay, m_site at) {
  if (UNLIKELY(pool.used - pool.cancelled > job.limits.queue)) {
    fail_limit("queue", job.limits.queue, "The number of waiting messages", at);
  }
  // What `main` sends is due at step 0 of its time, as delayed messages are.
  if (delay == 0 && run.step >= 0) {
    message->order = run.step;
    if (timeline.soon) timeline.soon_end->next = message;
    else timeline.soon = message;
    timeline.soon_end = message;
    return;
  }
  m_slot slot = {0, message};
  if (UNLIKELY(__builtin_add_overflow(run.time, delay, &slot.time))) {
    fail("run-overflow", at, "%s from now is outside the range of timespan.", timespan_text(delay));
  }
  message->order = timeline.sent++;
  if (timeline.newest.time == slot.time && timeline.newest.list)
    timeline.newest.list->next = message;
  else push_slot(slot);
  timeline.newest = slot;
}

// The messages that one round sent for the next step.
static m_message *take_soon(void) {
  m_message *first = timeline.soon, *last = first;
  if (timeline.soon_end->order == first->order) last = timeline.soon_end;
  while (last->next && last->next->order == first->order) last = last->next;
  timeline.soon = last->next;
  last->next = NULL;
  return first;
}

// False if nothing waits for a later time. Otherwise the root is what is due first.
static inline bool settle_timeline(void) {
  close_gap();
  while (pool.cancelled > 0 && timeline.count > 0 && is_cancelled(timeline.slots[0].list)) {
    timeline.newest.list = NULL;
    timeline.slots[0].list = skip_cancelled(timeline.slots[0].list);
    timeline.has_gap = !timeline.slots[0].list;
    close_gap();
  }
  return timeline.count > 0;
}

static int compare_sending(const void *a, const void *b) {
  int64_t first = (*(m_message *const *)a)->order, second = (*(m_message *const *)b)->order;
  return (first > second) - (first < second);
}

static m_message *take_rivals(int64_t time) {
  static m_message **lists;
  static int64_t capacity;
  int64_t count = 0;
  for (; timeline.count > 0 && timeline.slots[0].time == time; close_gap()) {
    RESERVE(lists, count, capacity);
    lists[count++] = timeline.slots[0].list;
    timeline.has_gap = true;
  }
  qsort(lists, (size_t)count, sizeof *lists, compare_sending);
  for (int64_t at = 1; at < count; at++) last_of(lists[at - 1])->next = lists[at];
  return lists[0];
}

// All that is due at the root's time, in the order of sending.
static inline m_message *take_first(void) {
  const m_slot *slots = timeline.slots;
  timeline.newest.list = NULL;
  for (int child = 1; child <= 2; child++) {
    if (child < timeline.count && slots[child].time == slots[0].time)
      return take_rivals(slots[0].time);
  }
  timeline.has_gap = true;
  return slots[0].list;
}

static void drop_cancelled(void) {
  close_gap();
  int64_t count = timeline.count;
  timeline.count = 0;
  timeline.newest.list = NULL;
  for (int64_t at = 0; at < count; at++) {
    m_slot slot = {timeline.slots[at].time, skip_cancelled(timeline.slots[at].list)};
    for (m_message *kept = slot.list; kept; kept = kept->next)
      kept->next = skip_cancelled(kept->next);
    if (slot.list) push_slot(slot);
  }
}
