// The values of M, and what a hook can do with them.
#ifndef MHUB_H
#define MHUB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct m_type m_type;
typedef struct m_string m_string;
typedef struct m_array m_array;
typedef struct m_table m_table;
typedef struct m_tuple m_tuple;
typedef struct m_instance m_instance;

// Any value in one word. `integer` also holds a bool, a code point, the position of an enum's
// member and nanoseconds. `real` also holds a float.
typedef union {
  int64_t integer;
  uint64_t natural;
  double real;
  m_string *string;
  m_array *array;       // an array or a list
  m_table *table;       // a set or a map
  m_tuple *tuple;       // a tuple or a record
  m_instance *instance; // an actor or an object, or NULL
  struct m_object *object;
} m_value;

// The start of all that is on the heap. The generated code knows the offsets in these structs.
typedef struct m_object {
  const m_type *type;
  bool shared; // more than one place may hold it, so it is copied before a change
  bool marked;
  uint32_t size;
} m_object;

struct m_string {
  m_object header;
  int64_t length; // in code points
  size_t size;
  char *bytes;     // UTF-8, with no NUL after it
  m_string *owner; // whose allocation holds the bytes
  size_t spare;    // in an owner: free bytes after those that any string uses
  size_t used;
};

struct m_array {
  m_object header;
  int64_t length;
  m_value *items;
  m_value *storage;
  int64_t capacity;
};

struct m_tuple {
  m_object header;
  m_value parts[];
};

struct m_instance {
  m_object header;
  int64_t class_id;
  struct m_actor *actor; // NULL for an object
  m_value fields[];
};

// An index into the model's types. hooks.h names those that its hooks return.
typedef int64_t m_type_id;
// An index into the model's source positions.
typedef int64_t m_site;
#define M_NOWHERE ((m_site) - 1)

// Values live until the hook returns, and longer only if it returns them. Never change a given one.
m_string *m_string_from(const char *text);
const char *m_chars(const m_string *text);
m_array *m_new_array(m_type_id type);
void m_append(m_array *array, m_value element, m_site at);
m_tuple *m_new_tuple(m_type_id type);
m_table *m_new_table(m_type_id type);
void m_store(m_table *table, m_value key, m_value value, m_site at);
m_array *m_keys(m_value collection, m_type_id result);
m_array *m_values(m_value collection, m_type_id result);

// The time in nanoseconds, and the name of the actor that runs.
int64_t m_clock(void);
const m_string *m_running_name(void);
// Ends the run after this reaction.
void m_terminate(void);
// Ends the run now, with the error run-external.
_Noreturn void m_hook_failed(const char *reason);

#endif
