// Calls of hooks: their entries in the trace, and what they return.

static m_buffer call_text;
static int64_t call_arguments;

void m_begin_call(const m_string *title) {
  if (job.record != RECORD_TRACE) return;
  call_text.size = 0;
  call_arguments = 0;
  put_string(&call_text, title);
  put(&call_text, "(");
}

void m_call_argument(m_value value, m_type_id type) {
  if (job.record != RECORD_TRACE) return;
  put_comma(&call_text, call_arguments++, AS_TEXT);
  put_value(&call_text, &model.types[type], value, AS_TEXT);
}

void m_end_call(m_site at) {
  if (job.record != RECORD_TRACE) return;
  put(&call_text, ")");
  count_output(count_characters(call_text.bytes, call_text.size), at);
  if (record.calls.size > 0) put(&record.calls, ",");
  put_quoted_bytes(&record.calls, call_text.bytes, call_text.size);
}

void m_warn_unimplemented(const m_string *title, m_site at) {
  if (!is_first_warning(at)) return;
  diagnose("warning", "run-unimplemented", position_of(at),
           "Nothing implements '%s', so its result is the zero value. Define it in hooks.c.",
           m_chars(title));
}

_Noreturn void m_hook_failed(const char *reason) {
  fail("run-external", M_NOWHERE, "An external function failed: %s", reason);
}

// Also marks each part as shared, since a hook may have taken it from an argument.
static bool is_sound(const m_type *type, m_value value) {
  if (type->kind < M_STRING) return is_in_range(type, value);
  if (!value.object || value.object->type->kind != type->kind) return false;
  bool sound = value.object->type->count == type->count;
  if (type->kind == M_ARRAY) {
    sound &= type->size < 0 || type->size == value.array->length;
    for (int64_t at = 0; sound && at < value.array->length; at++) {
      sound = is_sound(type->parts[0], value.array->items[at]);
    }
  } else if (type->kind == M_SET || type->kind == M_MAP) {
    EACH_ENTRY (entry, value.table) {
      sound &=
          is_sound(type->parts[0], entry->key) && is_sound(value_type(value.table), entry->value);
    }
  } else {
    for (int64_t at = 0; sound && at < type->count; at++)
      sound = is_sound(type->parts[at], value.tuple->parts[at]);
  }
  shared(type, value);
  return sound;
}

void m_check_result(const m_string *title, m_value result, m_type_id type, m_site at) {
  if (is_sound(&model.types[type], result)) return;
  fail("run-external", at, "The external function '%s' returned what is not of the type %s.",
       m_chars(title), m_chars(model.types[type].name));
}
