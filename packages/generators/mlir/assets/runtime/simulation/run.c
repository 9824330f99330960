// One run, from `main` to the last reaction.

// How many rounds before the limit show which handlers keep time from passing.
enum { ROUNDS_WATCHED = 1000, SUSPECTS_NAMED = 8 };

// A signal sets these. The second asks for a look at the first, and for a sign of progress.
static volatile sig_atomic_t is_interrupted, wants_attention;

static void mark_roots(void) {
  mark_actors();
  mark_messages();
  mark_record();
}

static struct {
  const m_actor *actor;
  const m_handler *handler;
} suspects[SUSPECTS_NAMED + 1];
static int suspect_count;

static _Noreturn void fail_time_stopped(void) {
  const char *time = timespan_text(run.time);
  m_buffer *names = scratch();
  m_site at = M_NOWHERE;
  for (int next = 0; next < suspect_count; next++) {
    put_comma(names, next, AS_TEXT);
    if (next == SUSPECTS_NAMED) put(names, "and more");
    else
      put_format(names, "%s!%s", m_chars(suspects[next].actor->name),
                 m_chars(suspects[next].handler->title));
    if (at == M_NOWHERE) at = suspects[next].handler->at;
  }
  diagnose("error", "run-time-stopped", position_of(at),
           "Time has stopped at %s: after %" PRId64
           " rounds these handlers still run: %s. Put a delay in the loop, or raise the bound with "
           "--limit rounds=N.",
           time, job.limits.rounds, names->bytes);
  stop();
}

RARELY static void watch(const m_message *message, bool is_first_round) {
  const m_actor *actor = message->receiver->actor;
  if (is_first_round) suspect_count = 0;
  int at = 0;
  while (at < suspect_count &&
         (suspects[at].actor != actor || suspects[at].handler != message->handler))
    at++;
  if (at == suspect_count && at <= SUSPECTS_NAMED) {
    suspects[at].actor = actor;
    suspects[suspect_count++].handler = message->handler;
  }
  if (run.rounds > job.limits.rounds) fail_time_stopped();
}

static inline void react(m_message *message) {
  const m_handler *handler = message->handler;
  bool is_tracing = job.record == RECORD_TRACE;
  run.message = message;
  run.running = (m_actor *)message->receiver - 1;
  run.series = handler;
  run.reactions += !handler->bookkeeping;
  if (is_tracing) note_variables(message->receiver);
  fill_fuel();
  run.reacting = true;
  m_react(message->receiver, handler->index, message->payload);
  run.reacting = false;
  if (is_tracing || record.size > 0) finish_record(message);
  run.message = NULL;
  release(message);
}

RARELY static void show_progress(void) {
  wants_attention = false;
  if (job.speaks_json)
    printf("{\"progress\":{\"t\":%" PRId64 ",\"reactions\":%" PRId64 "}}\n", run.time,
           run.reactions);
  fflush(stdout);
}

__attribute__((noinline)) static void run_model(void) {
  int64_t half = job.limits.rounds / 2;
  int64_t watch_from = job.limits.rounds - (half < ROUNDS_WATCHED ? half : ROUNDS_WATCHED);
  run.running = &from_main;
  fill_fuel();
  run.reacting = true;
  m_start();
  run.reacting = false;
  finish_record(NULL);

  look_at_stimulus();
  while (!run.terminated) {
    if (UNLIKELY(heap.allowance < 0)) collect();
    if (UNLIKELY(wants_attention)) {
      show_progress();
      if (is_interrupted) return;
    }
    m_message *message = next_message();
    if (!message) break;
    if (UNLIKELY(run.rounds > watch_from)) watch(message, run.rounds == watch_from + 1);
    react(message);
  }
  report_unused();
}

static void simulate(void) {
  open_directories();
  open_timeline();
  if (setjmp(run.failure) == 0) {
    run_model();
  } else if (run.reacting) {
    run.reacting = false;
    finish_record(run.message);
  }
  if (job.shows_final) write_final();
}
