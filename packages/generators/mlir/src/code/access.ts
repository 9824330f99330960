// The addresses of elements and of other instances' fields, and calls through a reference.
import type { ReferenceType, Type } from '@mhub/core';
import type { Label } from '../mlir/function-builder.js';
import { POINTER, visibleName, type Value } from '../mlir/syntax.js';
import type { ClassLayout } from '../module/layout.js';
import { OFFSETS } from '../module/runtime-interface.js';
import { resultType, type Emitter } from './emitter.js';

/** Of a string, an array, a list, a set or a map. */
export function lengthOf(out: Emitter, collection: Value): Value {
  return out.load(out.word(collection, OFFSETS.length), 'i64', 'length');
}

export function uncheckedElement(out: Emitter, array: Value, position: Value): Value {
  return out.word(out.load(out.word(array, OFFSETS.items), POINTER, 'items'), position);
}

export function element(out: Emitter, array: Value, position: Value, at: Value): Value {
  const write = (own: Emitter, [all, index, site]: Value[]): Value => {
    const length = lengthOf(own, all);
    own.failIf(own.compare('uge', index, length), 'm_fail_index', index, length, site);
    return uncheckedElement(own, all, index);
  };
  return out.helper({ words: ['element'], result: POINTER, write }, { array, position, at });
}

export function present(out: Emitter, reference: Value, at: Value): Value {
  out.failIf(out.compare('eq', reference, out.null()), 'm_fail_null', at);
  return reference;
}

/** Writes a block for each of the classes, and goes on in one for all others. */
export function switchOnClass(
  out: Emitter,
  instance: Value,
  classes: ClassLayout[],
  write: (each: ClassLayout) => void,
): void {
  const cases = classes.map(({ id, name }): [number, Label] => [id, out.label(name)]);
  const otherwise = out.label('otherwise');
  out.switch(out.load(out.word(instance, OFFSETS.classId), 'i64', 'class'), cases, otherwise);
  for (const [index, each] of classes.entries()) {
    out.begin(cases[index][1]);
    write(each);
  }
  out.begin(otherwise);
}

/** Each class lays out its fields anew, and a cast of an actor is not checked: so the class is, here. */
export function fieldOf(
  out: Emitter,
  instance: Value,
  field: string,
  type: Type,
  at: Value,
): Value {
  const { layout, description } = out.module;
  const write = (own: Emitter, [given, site]: Value[]): void => {
    switchOnClass(own, present(own, given, site), layout.classesWith(field, type), (each) => {
      own.return(own.word(given, layout.slot(each.name, field).offset));
    });
    own.runtime('m_fail_field', given, own.text(field), own.typeId(type), site);
    own.unreachable();
  };
  const words = ['field', field, `${description.type(type)}`];
  return out.helper({ words, result: POINTER, write }, { instance, at });
}

export function callMethod(
  out: Emitter,
  object: Value,
  type: Type,
  method: string,
  values: Value[],
): Value {
  const owner = out.module.layout.class((type as ReferenceType).class!);
  const { parameters, result } = owner.methods.get(method)!;
  const callIn = (own: Emitter, { methods }: ClassLayout, all: Value[]): Value =>
    own.call(own.module.symbolOf(methods.get(method)!), all, resultType(result));
  if (owner.family.length === 1) return callIn(out, owner, [object, ...values]);

  const write = (own: Emitter, all: Value[]): void => {
    switchOnClass(own, all[0], owner.family, (each) => own.return(callIn(own, each, all)));
    own.unreachable();
  };
  const named = values.map((value, at): [string, Value] => [
    visibleName(parameters[at].name),
    value,
  ]);
  const words = ['dispatch', owner.name, method];
  return out.helper({ words, result: resultType(result), write }, [['self', object], ...named]);
}
