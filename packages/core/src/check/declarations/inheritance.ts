import type { Position } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import type { ClassSymbol, FieldSymbol, FunctionSymbol, HandlerSymbol, Slot } from '../symbols.js';
import { describe, equal, isOpen } from '../types/predicates.js';

interface Member {
  declaration: { name: string; at?: Position; inheritedFrom?: string };
  owner?: ClassSymbol;
}

/** Adds to a class's own tables what its parents have, and checks what it overrides. */
export function inheritMembers(env: Environment, symbol: ClassSymbol): void {
  if (symbol.parents.length + symbol.children.length === 0) return;
  shareFlow(symbol);
  inherit(env, symbol, (from) => from.fields, shapeOfField);
  inherit(env, symbol, (from) => from.functions, shapeOfFunction);
  inherit(env, symbol, (from) => from.handlers, shapeOfHandler);
  inherit(
    env,
    symbol,
    (from) => from.missHandlers,
    () => ({ slots: [], label: '' }),
  );
}

/** A reference stored through a parent's member can be read through the one that overrides it. */
function shareFlow({ fields, functions }: ClassSymbol): void {
  for (const [name, { slot }] of fields) slot.flowName = `field ${name}`;
  for (const [name, { parameters, result }] of functions) {
    [result, ...parameters].forEach((slot, index) => (slot.flowName = `function ${name} ${index}`));
  }
}

/** What an override has to keep. */
interface Shape {
  slots: Slot[];
  label: string;
}

function shapeOfField({ slot }: FieldSymbol): Shape {
  return { slots: [slot], label: slot.constant ? 'const' : 'var' };
}

function shapeOfFunction({ parameters, result }: FunctionSymbol): Shape {
  return { slots: [...parameters, result], label: 'function' };
}

function shapeOfHandler({ parameters }: HandlerSymbol): Shape {
  return { slots: parameters, label: 'do' };
}

function inherit<Kind extends Member>(
  env: Environment,
  symbol: ClassSymbol,
  tableOf: (from: ClassSymbol) => Map<string, Kind>,
  shapeOf: (member: Kind) => Shape,
): void {
  const table = tableOf(symbol);
  const own = new Map(table);
  const inherited = symbol.parents.flatMap((parent) => [...tableOf(parent)]);
  table.clear();
  for (const [name, member] of inherited) {
    const override = own.get(name);
    const rival = table.get(name);
    if (override) {
      env.defer(() => checkOverride(env, override, member, shapeOf));
    } else if (rival && descends(rival, member)) {
      continue;
    } else if (rival && !descends(member, rival)) {
      const message = `'${symbol.name}' inherits '${name}' from both ${rival.owner!.name} and ${member.owner!.name}. Declare it here to say which counts.`;
      env.report(codes.inheritance, message, symbol.declaration.at);
    }
    table.set(name, member);
  }
  for (const [name, member] of own) table.set(name, member);
}

function descends(member: Member, from: Member): boolean {
  return member.owner!.ancestors.has(from.owner!);
}

function checkOverride<Kind extends Member>(
  env: Environment,
  override: Kind,
  overridden: Kind,
  shapeOf: (member: Kind) => Shape,
): void {
  const [given, wanted] = [shapeOf(override), shapeOf(overridden)];
  const agrees = (slot: Slot, index: number): boolean =>
    isOpen(slot.type) ||
    isOpen(wanted.slots[index].type) ||
    equal(slot.type, wanted.slots[index].type);
  const isSame = given.label === wanted.label && given.slots.length === wanted.slots.length;
  if (isSame && given.slots.every(agrees)) return;
  const { name, at } = override.declaration;
  const shape = wanted.slots.map((slot) => describe(slot.type)).join(', ');
  const message = `'${name}' overrides the ${wanted.label} of ${overridden.owner!.name}, so it must be a ${wanted.label} with the types (${shape}).`;
  env.report(codes.inheritance, message, at);
}

export function inheritChart(env: Environment, symbol: ClassSymbol): void {
  const { name, declaration } = symbol;
  const owners = new Set(symbol.parents.flatMap((parent) => parent.chartOwner ?? []));
  const isInherited = owners.size > 0;
  if (declaration.chart) owners.add(symbol);
  [symbol.chartOwner] = owners;
  if (owners.size > 1) {
    const names = [...owners].map((owner) => owner.name).join(' and ');
    env.report(codes.inheritance, `'${name}' would run the charts of ${names}.`, declaration.at);
  }
  const initialize = symbol.handlers.get('initialize');
  if (isInherited && initialize && !symbol.chartOwner.ancestors.has(initialize.owner)) {
    const message = `'initialize' starts the chart that '${name}' inherits, and cannot be overridden.`;
    env.report(codes.inheritance, message, initialize.declaration.at);
  }
}
