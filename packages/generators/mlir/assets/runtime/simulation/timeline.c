// Waiting messages: a list for the coming steps, and timing wheels for later times. The highest
// byte in which a time differs from `base` picks the wheel, and the value of that byte the bucket.
// So buckets are in the order of time, and messages for one time stay in the order of sending.

enum { WHEELS = 8, BUCKETS_IN_WHEEL = 256, BUCKETS = WHEELS * BUCKETS_IN_WHEEL };

typedef struct {
  m_message *first, **end;
  int64_t earliest, latest;
} m_bucket;

static struct {
  int64_t base; // no message is due, or will be sent for a time, before it
  uint64_t used_words, used[BUCKETS / 64];
  // The last one sent goes into its bucket only when it must, so that the processor can start on
  // the next reaction while it still computes that delay.
  m_message *newest;
  m_message *soon, *soon_end;
  m_bucket buckets[BUCKETS];
} timeline;

static void reset_bucket(m_bucket *bucket) {
  *bucket = (m_bucket){NULL, &bucket->first, INT64_MAX, 0};
}

static void open_timeline(void) {
  for (int index = 0; index < BUCKETS; index++) reset_bucket(&timeline.buckets[index]);
}

static inline void put_in_bucket(m_message *message) {
  int64_t due = message->due;
  unsigned wheel = (unsigned)(63 - __builtin_clzll((uint64_t)(due ^ timeline.base) | 1)) / 8;
  unsigned index = wheel * BUCKETS_IN_WHEEL + (uint8_t)(due >> 8 * wheel);
  m_bucket *bucket = &timeline.buckets[index];
  message->next = NULL;
  *bucket->end = message;
  bucket->end = &message->next;
  bucket->earliest = due < bucket->earliest ? due : bucket->earliest;
  bucket->latest = due > bucket->latest ? due : bucket->latest;
  timeline.used[index / 64] |= UINT64_C(1) << index % 64;
  timeline.used_words |= UINT64_C(1) << index / 64;
}

static inline void place_newest(void) {
  if (timeline.newest) put_in_bucket(timeline.newest);
  timeline.newest = NULL;
}

static inline m_message *empty_bucket(unsigned index) {
  m_message *list = timeline.buckets[index].first;
  reset_bucket(&timeline.buckets[index]);
  timeline.used[index / 64] &= ~(UINT64_C(1) << index % 64);
  timeline.used_words &= ~((uint64_t)(timeline.used[index / 64] == 0) << index / 64);
  return list;
}

// Puts the messages that are not cancelled into their buckets anew.
static inline void spread(m_message *list) {
  while ((list = skip_cancelled(list))) {
    m_message *next = list->next;
    __builtin_prefetch(list->receiver);
    put_in_bucket(list);
    list = next;
  }
}

static INLINED void schedule(m_message *message, int64_t delay, m_site at) {
  if (UNLIKELY(pool.used - pool.cancelled > job.limits.queue)) {
    fail_limit("queue", job.limits.queue, "The number of waiting messages", at);
  }
  // What `main` sends is due at step 0 of its time, as delayed messages are.
  if (delay == 0 && run.step >= 0) {
    message->due = run.step + 1;
    if (timeline.soon) timeline.soon_end->next = message;
    else timeline.soon = message;
    timeline.soon_end = message;
    return;
  }
  if (UNLIKELY(__builtin_add_overflow(run.time, delay, &message->due))) {
    fail("run-overflow", at, "%s from now is outside the range of timespan.", timespan_text(delay));
  }
  place_newest();
  timeline.newest = message;
}

// The messages that one round sent for the next step.
static m_message *take_soon(void) {
  m_message *first = timeline.soon, *last = first;
  if (timeline.soon_end->due == first->due) last = timeline.soon_end;
  while (last->next && last->next->due == first->due) last = last->next;
  timeline.soon = last->next;
  last->next = NULL;
  return first;
}

// All that is due at the next time, if that is not after `limit`. Nothing may be scheduled
// afterwards until the clock has moved to that time or, without one, to `limit`.
static inline m_message *take_due(int64_t limit) {
  for (;;) {
    if (timeline.used_words == 0) place_newest();
    if (timeline.used_words == 0) return NULL;
    unsigned word = (unsigned)__builtin_ctzll(timeline.used_words);
    unsigned index = 64 * word + (unsigned)__builtin_ctzll(timeline.used[word]);
    const m_bucket *bucket = &timeline.buckets[index];
    if (UNLIKELY(timeline.newest && timeline.newest->due <= bucket->earliest)) {
      place_newest();
      continue;
    }
    if (bucket->earliest > limit) return NULL;
    timeline.base = bucket->earliest;
    bool has_one_time = bucket->earliest == bucket->latest;
    m_message *list = skip_cancelled(empty_bucket(index));
    if (has_one_time && list) return list;
    spread(list);
  }
}

static void drop_cancelled(void) {
  place_newest();
  for (unsigned index = 0; index < BUCKETS; index++) {
    if (timeline.buckets[index].first) spread(empty_bucket(index));
  }
}
