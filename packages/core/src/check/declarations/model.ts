// Enters all declarations into the environment, before any code is checked.
import type { ClassDeclaration, Model, TypeDeclaration } from '../../ir/nodes.js';
import { M_TYPE_NAMES } from '../../text/names.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { PRELUDE_CONSTANTS, TIME_UNIT_NAMES } from '../prelude/declarations.js';
import type { TypeSymbol } from '../symbols.js';
import { declareSlot } from '../types/coerce.js';
import { declareClasses } from './classes.js';
import { declareFunction, restatesPrelude } from './functions.js';
import { applyUse, flatNames } from './libraries.js';
import { declareEnumMembers, declareRecordFields, refuseEndlessRecords } from './types.js';

export function declareModel(env: Environment, model: Model): void {
  env.isLibrary = !model.main;
  const nameOf = flatNames(env, model);
  for (const declaration of [...model.types, ...model.classes]) {
    if (M_TYPE_NAMES.has(declaration.name)) {
      const message = `'${declaration.name}' is a built-in type. Choose another name.`;
      env.report(codes.reservedName, message, declaration.at);
    }
    const symbol = symbolOf(declaration, nameOf(declaration));
    if (!env.types.add(declaration, symbol)) continue;
    if (symbol.kind === 'enum') env.enums.set(symbol.name, symbol);
    if (symbol.kind === 'record') env.records.set(symbol.name, symbol);
  }
  // Signatures need the types that are used, so those come first.
  for (const { library, name } of model.uses ?? []) env.types.use(library, name);

  for (const symbol of env.enums.values()) declareEnumMembers(env, symbol);
  for (const symbol of env.records.values()) declareRecordFields(env, symbol);
  declareClasses(env);
  for (const declaration of model.constants) {
    const name = nameOf(declaration);
    const slot = { ...declareSlot(env, declaration, declaration.library), name, constant: true };
    env.constants.add(declaration, { name, declaration, slot });
  }
  const restated = new Set<string>();
  for (const declaration of model.functions) {
    const symbol = declareFunction(env, declaration, nameOf(declaration));
    if (restatesPrelude(symbol)) restated.add(`${declaration.library}.${declaration.name}`);
    else env.functions.add(declaration, symbol);
  }
  for (const use of model.uses ?? []) {
    if (!restated.has(`${use.library}.${use.name}`)) applyUse(env, use);
  }
  declarePreludeConstants(env);
  env.defer(() => refuseEndlessRecords(env));
}

function symbolOf(declaration: TypeDeclaration | ClassDeclaration, name: string): TypeSymbol {
  switch (declaration.kind) {
    case 'alias':
      return { kind: 'alias', name, declaration };
    case 'enum':
      return { kind: 'enum', name, declaration, type: { kind: 'enum', name }, members: new Map() };
    case 'record':
      return {
        kind: 'record',
        name,
        declaration,
        type: { kind: 'record', name },
        fields: new Map(),
      };
    default:
      return {
        kind: 'class',
        name,
        declaration,
        type: { kind: declaration.kind, class: name },
        parents: [],
        children: [],
        ancestors: new Set(),
        fields: new Map(),
        functions: new Map(),
        handlers: new Map(),
        missHandlers: new Map(),
      };
  }
}

function declarePreludeConstants(env: Environment): void {
  const units = TIME_UNIT_NAMES.flatMap((name) => env.constants.find(name, undefined) ?? []);
  if (units.length > 1) {
    const message = 'SIM_TIME_UNIT and SIM_TIMEUNIT are one constant. Declare only one.';
    env.report(codes.duplicate, message, units[1].declaration.at);
  }
  for (const declaration of PRELUDE_CONSTANTS) {
    const { name } = declaration;
    const slot = { ...declareSlot(env, declaration, undefined), constant: true };
    const symbol = { name, declaration, slot, checked: declaration };
    if (!TIME_UNIT_NAMES.includes(name)) env.constants.addFallback(name, symbol);
    else
      for (const spelling of TIME_UNIT_NAMES)
        env.constants.addFallback(spelling, units[0] ?? symbol);
  }
}
