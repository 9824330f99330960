// What the parts of the runtime share. Functions that only the generated code calls are declared
// in the MLIR module.
#ifndef MHUB_RUNTIME_H
#define MHUB_RUNTIME_H

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mhub.h"

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define INLINED inline __attribute__((always_inline))
#define RARELY __attribute__((cold, noinline))
// Makes room for one more in an array that grows by doubling.
#define RESERVE(items, count, capacity)                                                            \
  do {                                                                                             \
    if (UNLIKELY((count) == (capacity))) {                                                         \
      (capacity) = 2 * (capacity) + 8;                                                             \
      (items) = resize((items), (size_t)(capacity) * sizeof *(items));                             \
    }                                                                                              \
  } while (0)

// The model, as its description has it

// From M_OBJECT on, values are collected. From M_ARRAY on, they are copied before a change.
typedef enum {
  M_BOOL,
  M_INTEGER,
  M_NATURAL,
  M_REAL,
  M_CHAR,
  M_TIMESPAN,
  M_ENUM,
  M_ACTOR,
  M_OBJECT,
  M_STRING,
  M_ARRAY,
  M_SET,
  M_MAP,
  M_TUPLE,
  M_RECORD,
} m_kind;

struct m_type {
  m_kind kind;
  const m_string *name;
  int64_t count;          // of parts, or of an enum's members
  const m_type **parts;   // the element; the key and the value; or each place
  const m_string **names; // of members or fields
  bool *hidden;           // members that show no active state
  int64_t bits;           // of a number
  int64_t size;           // of a fixed array, or -1
  int64_t class_id;       // of a reference, or -1
};

typedef struct {
  const m_string *file, *element;
  int64_t line, column;
} m_position;

typedef struct {
  int64_t index;
  const m_string *title, *input;
  m_site at;
  int64_t count;
  const m_type *payload; // NULL, the one parameter's type, or a tuple of them all
  bool bookkeeping, cancellable, is_public;
} m_handler;

typedef struct {
  int64_t event;
  bool miss;
  const m_handler *handler;
} m_route;

typedef struct {
  const m_string *name, *signature;
  int64_t recent_class; // most tells go to one class
  const m_handler *recent_handler;
} m_event;

typedef struct {
  const m_string *name;
  int64_t field;
} m_variable;

typedef struct {
  const m_string *identifier, *name;
  int64_t field_count, variable_count, region_count, handler_count, route_count, ancestor_count;
  const m_type **fields;
  m_variable *variables;
  int64_t *regions, *ancestors;
  m_handler *handlers;
  const m_handler *initialize;
  m_route *routes; // in the order of their events
  m_instance **instances;
  int64_t instance_count, instance_capacity;
} m_class;

static struct {
  m_type *types;
  m_position *sites;
  m_event *events;
  m_class *classes;
  const m_type **keys;            // of `with` clauses
  const struct m_json *constants; // the names of those that can be set
  int64_t class_count, site_count;
} model;

// The generated module defines these.
const char *m_description(void);
void m_start(void);
void m_react(m_instance *self, int64_t handler, m_value payload);

// Actors and messages

typedef enum { INITIALIZE, EXTERNAL, CONDITIONAL, PERIODIC } m_urgency;

typedef struct {
  const m_string *event; // the name that a stimulus was typed with
  bool has_sender, has_deadline;
  m_instance *sender;
  int64_t deadline, count;
  struct m_extra {
    int64_t key;
    m_value value;
  } *extras;
} m_envelope;

typedef struct m_message {
  struct m_message *next;
  m_instance *receiver;
  struct m_actor *origin;
  const m_handler *handler; // NULL while it is free
  m_envelope *envelope;
  m_value payload;
  int64_t due;    // a time or, for one without a delay, a step
  uint32_t epoch; // of its ticket, or 0 if nothing can cancel it
  m_urgency urgency;
} m_message;

// Stands for the waiting messages of one handler of one actor. A new epoch cancels them all.
typedef struct {
  uint32_t epoch;
  bool raised;
  int64_t waiting;
} m_ticket;

// Its instance follows it in memory, and starts in the cache line that holds the stream.
typedef struct m_actor {
  const m_string *name;
  int64_t number; // 0 for `main` and `user`, which have no instance
  m_ticket *tickets;
  m_message *inbox, *inbox_end;
  struct m_tie *tie;
  int64_t tie_position; // from 1: its latest message in the tie that is being formed
  struct m_choice *choices;
  uint32_t stream[4];
} m_actor;

// The run

typedef struct m_json {
  enum { JSON_NULL, JSON_FALSE, JSON_TRUE, JSON_NUMBER, JSON_STRING, JSON_ARRAY, JSON_OBJECT } kind;
  int64_t count;
  const m_string *key;
  union {
    const char *digits;
    m_string *string;
    struct m_json *items;
  };
} m_json;

typedef struct m_choice {
  const m_string *receiver, *sender;
  m_position at;
  bool used;
  struct m_choice *next; // for the same receiver
} m_choice;

typedef struct {
  char *bytes;
  size_t size, capacity;
} m_buffer;

static struct {
  enum { RECORD_NOTHING, RECORD_OUTPUT, RECORD_TRACE } record;
  bool speaks_json, shows_final, has_seed;
  int64_t until;
  uint64_t seed;
  struct {
    int64_t actors, queue, elements, loop, calls, rounds;
  } limits;
  const m_json *settings, *addresses, *stimuli;
  m_choice *choices;
  int64_t choice_count;
} job = {
    .record = RECORD_OUTPUT,
    .until = INT64_MAX,
    .limits = {2000000, 5000000, 50000000, 100000000, 1000, 1000000},
};

static struct {
  int64_t time, step, rounds, reactions;
  m_actor *running;
  m_message *message;      // NULL while `main` runs
  const m_handler *series; // the handler that runs, until it is cancelled
  bool reacting, terminated;
  jmp_buf failure;
  m_instance **actors;
  int64_t actor_count, actor_capacity;
} run = {.step = -1};

// Used before the part that defines them.
static _Noreturn void fail(const char *code, m_site at, const char *pattern, ...);
static _Noreturn void fail_limit(const char *name, int64_t limit, const char *what, m_site at);
static void mark_roots(void);

#endif
