#include "object.hpp"

#include <utility>
#include <vector>

#include "host.hpp"

namespace m {
namespace {

/// Objects wait here for their deletion, so that a long chain of them needs no deep recursion.
thread_local ObjectRing* doomedObjects = nullptr;
thread_local bool isDeletingObjects = false;

void deleteObject(Object* object) {
  object->lifetime.leave();
  object->lifetime.next = std::exchange(doomedObjects, &object->lifetime);
  if (std::exchange(isDeletingObjects, true)) return;
  while (ObjectRing* link = doomedObjects) {
    doomedObjects = std::exchange(link->next, link);
    delete link->object;
  }
  isDeletingObjects = false;
}

}  // namespace

void ObjectRing::leave() {
  previous->next = next;
  next->previous = previous;
  previous = next = this;
}

void ObjectRing::breakCycles() {
  std::vector<RefBase> all;
  for (ObjectRing* link = next; link != this; link = link->next) all.emplace_back(link->object);
  for (const RefBase& each : all) each.object()->dropReferences();
}

Object::Object() {
  ObjectRing& ring = host->objects;
  lifetime.object = this;
  lifetime.previous = &ring;
  lifetime.next = ring.next;
  ring.next->previous = &lifetime;
  ring.next = &lifetime;
}

RefBase::RefBase(Object* object) : object_(object) {
  if (object_) object_->lifetime.references++;
}

RefBase::~RefBase() {
  if (object_ && --object_->lifetime.references == 0) deleteObject(object_);
}

RefBase& RefBase::operator=(const RefBase& other) {
  RefBase copy(other);
  std::swap(object_, copy.object_);
  return *this;
}

void failNull(Line line) { fail("run-null", {"The reference is null."}, line); }

void failClass(const String& name, Line line) {
  fail("run-bad-value", {name, " is not of the class that it was cast to."}, line);
}

}  // namespace m
