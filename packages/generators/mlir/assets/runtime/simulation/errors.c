// Diagnostics, and the run-time errors that the model's own checks raise.

static bool has_failed;

static m_position position_of(m_site at) {
  return at == M_NOWHERE ? (m_position){0} : model.sites[at];
}

static void write_out(const m_buffer *text) {
  if (text->size == 0 || fwrite(text->bytes, 1, text->size, stdout) == text->size) return;
  refuse("Cannot write the output: %s.", strerror(errno));
}

static void report(const char *severity, const char *code, const m_buffer *message, m_position at) {
  if (!job.speaks_json) {
    fflush(stdout);
    if (at.file)
      fprintf(stderr, "%s:%" PRId64 ":%" PRId64 ": ", m_chars(at.file), at.line, at.column);
    fprintf(stderr, "%s[%s]: %s\n", severity, code, message->bytes);
    return;
  }
  m_buffer line = {0};
  put_format(&line, "{\"diagnostic\":{\"severity\":\"%s\",\"code\":\"%s\",\"message\":", severity,
             code);
  put_quoted_bytes(&line, message->bytes, message->size);
  if (at.file) {
    put(&line, ",\"file\":");
    put_quoted(&line, at.file);
    put_format(&line, ",\"line\":%" PRId64 ",\"column\":%" PRId64, at.line, at.column);
  }
  if (at.element) {
    put(&line, ",\"element\":");
    put_quoted(&line, at.element);
  }
  put(&line, "}}\n");
  write_out(&line);
  free(line.bytes);
}

// After an error, call `stop`.
__attribute__((format(printf, 4, 5))) static void
diagnose(const char *severity, const char *code, m_position at, const char *pattern, ...) {
  static m_buffer message;
  bool is_error = strcmp(severity, "error") == 0;
  message.size = 0;
  if (is_error && run.reacting) {
    put(&message, "At ");
    put_timespan(&message, run.time);
    put_format(&message, ", step %" PRId64 ", in ", run.step < 0 ? 0 : run.step);
    put_string(&message, run.running->name);
    if (run.message) {
      put(&message, "!");
      put_string(&message, run.message->handler->title);
    }
    put(&message, ": ");
  }
  va_list values;
  va_start(values, pattern);
  put_listed(&message, pattern, values);
  va_end(values);
  report(severity, code, &message, at);
  has_failed |= is_error;
}

static _Noreturn void stop(void) { longjmp(run.failure, 1); }

__attribute__((format(printf, 3, 4))) static _Noreturn void fail(const char *code, m_site at,
                                                                 const char *pattern, ...) {
  static m_buffer cause;
  va_list values;
  va_start(values, pattern);
  put_listed(&cause, pattern, values);
  va_end(values);
  if (at == M_NOWHERE && run.message) at = run.message->handler->at;
  diagnose("error", code, position_of(at), "%s", cause.bytes);
  stop();
}

static _Noreturn void fail_limit(const char *name, int64_t limit, const char *what, m_site at) {
  fail("core-limit", at, "%s passes the limit of %" PRId64 ". Raise it with --limit %s=N.", what,
       limit, name);
}

// True once for each place, so that output stays bounded.
static bool is_first_warning(m_site at) {
  static bool *warned;
  if (!warned) warned = zeroed(model.site_count + 1, sizeof *warned);
  bool is_first = !warned[at + 1];
  warned[at + 1] = true;
  return is_first;
}

static _Noreturn void fail_outside(const char *value, m_type_id type, m_site at) {
  fail("run-overflow", at, "%s is outside the range of %s.", value,
       m_chars(model.types[type].name));
}

// `sign` is the character of the operation that overflowed, with `<` for a shift.
_Noreturn void m_fail_overflow(m_value a, int64_t sign, m_value b, m_type_id type, m_site at) {
  const m_type *operands = &model.types[type];
  const char *left = shown(operands, a), *right = shown(operands, b);
  m_buffer *out = scratch();
  put_format(out, "%s %c%s %s", left, (char)sign, sign == '<' ? "<" : "", right);
  fail_outside(m_chars(string_of(out)), type, at);
}

_Noreturn void m_fail_range(m_value value, m_type_id from, m_type_id to, m_site at) {
  fail_outside(shown(&model.types[from], value), to, at);
}

_Noreturn void m_fail_divisor(m_site at) { fail("run-divide-by-zero", at, "The divisor is zero."); }

_Noreturn void m_fail_shift(int64_t count, m_site at) {
  fail("run-bad-value", at, "The shift count %" PRId64 " is negative.", count);
}

_Noreturn void m_fail_null(m_site at) { fail("run-null", at, "The reference is null."); }

static const char *class_name(int64_t class_id) { return m_chars(model.classes[class_id].name); }

_Noreturn void m_fail_field(const m_instance *instance, const m_string *field, m_type_id type,
                            m_site at) {
  fail("run-bad-value", at, "An instance of %s has no field %s: %s.",
       class_name(instance->class_id), m_chars(field), m_chars(model.types[type].name));
}

void m_check_class(const m_instance *instance, int64_t wanted, m_site at) {
  if (!instance || is_kind_of(instance, wanted)) return;
  fail("run-bad-value", at, "An instance of %s is not of the class %s.",
       class_name(instance->class_id), class_name(wanted));
}

_Noreturn void m_fail_member(int64_t code, m_type_id type, m_site at) {
  fail("run-bad-value", at, "No member of %s has the code %" PRId64 ".",
       m_chars(model.types[type].name), code);
}

_Noreturn void m_fail_character(int64_t code, m_site at) {
  fail("run-bad-value", at, "No character has the code %" PRId64 ".", code);
}

_Noreturn void m_fail_case(m_value subject, m_type_id type, m_site at) {
  fail("run-no-case", at, "No case matches %s.", shown(&model.types[type], subject));
}

_Noreturn void m_fail_assertion(const m_string *reason, m_site at) {
  if (reason->size == 0) fail("run-assertion", at, "The assertion failed.");
  bool is_sentence = memchr(".!?", reason->bytes[reason->size - 1], 3) != NULL;
  fail("run-assertion", at, "The assertion failed: %s%s", m_chars(reason), is_sentence ? "" : ".");
}

_Noreturn void m_fail_delay(int64_t delay, m_site at) {
  fail("run-negative-delay", at, "The delay %s is negative.", timespan_text(delay));
}

_Noreturn void m_fail_period(int64_t period, m_site at) {
  fail("run-period", at, "The period %s is not positive.", timespan_text(period));
}
