// One round of checking: declarations, then code, then what needed all of the code.
import type { Constant, Field, Model, Parameter, TypeDeclaration } from '../ir/nodes.js';
import { checkClass, checkField, checkFields } from './classes.js';
import { codes } from './codes.js';
import { checkConstant, orderConstants } from './constants.js';
import { flattened } from './declarations/libraries.js';
import { declareModel } from './declarations/model.js';
import type { Environment } from './environment.js';
import { checkFunction } from './functions.js';
import { checkMain, checkRequirements } from './main.js';
import { Scope } from './scope.js';
import type { AliasSymbol, ClassSymbol, EnumSymbol, RecordSymbol } from './symbols.js';
import { timeUnitOf } from './time-unit.js';
import { isOpen } from './types/predicates.js';
import { resolveType, typeOfSymbol } from './types/resolve.js';

export function checkModel(env: Environment, model: Model): Model {
  declareModel(env, model);
  declareMessageKeys(env, model.messageKeys ?? []);
  const { uses: _uses, messageKeys: _keys, ...checked }: Model = model;

  for (const symbol of env.constants.all) checkConstant(env, symbol);
  checked.constants = env.constants.all.map((symbol) => symbol.checked as Constant);
  checked.types = env.types.all.flatMap((symbol) =>
    symbol.kind === 'class' ? [] : checkType(env, symbol),
  );
  const fields = new Map<ClassSymbol, Field[]>();
  for (const symbol of env.classes.values()) fields.set(symbol, checkFields(env, symbol));
  checked.functions = env.functions.all.map((symbol) => checkFunction(env, symbol));
  checked.classes = env.types.all.flatMap((symbol) =>
    symbol.kind === 'class' ? checkClass(env, symbol, fields.get(symbol)!) : [],
  );
  const scope = new Scope(env, 'main');
  if (model.main) checked.main = checkMain(scope, model.main);
  if (model.requirements) {
    checked.requirements = checkRequirements(scope, model.main ?? [], model.requirements);
  }
  env.runDeferred();

  checked.constants = orderConstants(env, checked);
  checked.timeUnit = timeUnitOf(env, checked.constants);
  const messageKeys = checkMessageKeys(env);
  reportOpenTypes(env);
  return messageKeys.length > 0 ? { ...checked, messageKeys } : checked;
}

function checkType(
  env: Environment,
  symbol: AliasSymbol | EnumSymbol | RecordSymbol,
): TypeDeclaration {
  const { library, at } = symbol.declaration;
  if (symbol.kind === 'alias') {
    const { alias: _alias, ...resolved } = typeOfSymbol(env, symbol);
    const isSound = resolved.kind !== 'any';
    const type = isSound ? resolveType(env, symbol.declaration.type, { library, at }) : resolved;
    return { ...flattened(symbol.declaration, symbol.name), type };
  }
  if (symbol.kind === 'enum') {
    const members = symbol.declaration.members.map((member) => ({
      ...member,
      value: String(symbol.members.get(member.name)),
    }));
    return { ...flattened(symbol.declaration, symbol.name), members };
  }
  const scope = new Scope(env, 'initialiser', undefined, library);
  const fields = [...symbol.fields.values()].map((field) => checkField(scope, field));
  return { ...flattened(symbol.declaration, symbol.name), fields };
}

/** Keys of an earlier check count as declared, since lowering may drop the tell that gave one. */
function declareMessageKeys(env: Environment, keys: Parameter[]): void {
  for (const { name, type: written, at } of keys) {
    const type = env.inference.recall(name, resolveType(env, written, { library: undefined, at }));
    if (name !== 'sender') env.messageKeys.set(name, { name, key: name, type, at });
  }
}

function checkMessageKeys(env: Environment): Parameter[] {
  const slots = [...env.messageKeys.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return slots.map((slot) => {
    const { name, at } = slot;
    if (isOpen(slot.type) && !env.givenKeys.has(name)) {
      const hint = env.suggest(name, () => ['sender', ...env.givenKeys]);
      const message = `No tell gives '${name}' in its with clause, so message.${name} has no value.${hint}`;
      env.report(codes.unknownMember, message, at);
      slot.excused = true;
    }
    return { name, type: env.inference.typeOf(slot) };
  });
}

function reportOpenTypes(env: Environment): void {
  const awaited = [...env.inference.awaited];
  const undecided = awaited.filter((slot) => isOpen(slot.type) && !slot.excused);
  // Slots that wait only for each other all excuse themselves.
  const blamed = undecided.length > 0 || env.errorCount > 0 ? undecided : awaited.slice(0, 1);
  for (const { name, at } of blamed) {
    const message = `Nothing decides the type of '${name}'. Declare it in full.`;
    env.report(codes.cannotInfer, message, at);
  }
}
