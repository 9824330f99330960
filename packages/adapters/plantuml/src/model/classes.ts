// Classes and enumerations as people draw them.
import { displayName, NameScope, types } from '@mhub/core';
import type { EnumMember, Field, FunctionDeclaration, Position, Type } from '@mhub/core';
import { isMemberText, readName } from '@mhub/syntax';
import { codes } from '../codes.js';
import { directionsOf, inheritanceOf } from '../structure/elements.js';
import type { Element, Relation, RelationEnd, Structure } from '../structure/elements.js';
import { isSeparator, parseMember, type Attribute } from '../structure/members.js';
import { splitOutside } from '../text/brackets.js';
import { excerpt, type Line } from '../text/lines.js';
import { plainText } from '../text/markup.js';
import { instanceNameFor, lineageOf, type Draft, type Drafts } from './drafts.js';
import { addMemberInM, boxKind, readBox } from './m-boxes.js';

const CLASS_KINDS = ['actor', 'connection', 'object'] as const;
const IDENTIFIER = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

export function declareClasses({ elements }: Structure, drafts: Drafts): void {
  const enums = new Set<string>();
  for (const element of elements) {
    const box = boxKind(element);
    const kind = CLASS_KINDS.find((word) => word === box);
    if (kind) {
      drafts.byElement.set(
        element,
        drafts.addClass(readName(element.name), kind, true, element.at),
      );
    } else if (box) {
      readBox(element, drafts);
    } else if (element.kind === 'enum' || element.stereotypes.has('enumeration')) {
      if (!enums.has(element.name)) declareEnum(element, drafts);
      enums.add(element.name);
    } else if (element.kind === 'class') {
      declareClass(element, drafts);
    }
  }
}

function declareClass(element: Element, drafts: Drafts): void {
  const { name, id, keyword, stereotypes, at } = element;
  // One name means one class across diagrams. Within a diagram, packages or aliases keep them apart.
  const namesake = drafts.classCalled(name);
  const draft =
    namesake && namesake.lastDiagram !== element.diagram
      ? namesake
      : drafts.addClass(drafts.typeNames.declare(name), 'object', false, at);
  draft.lastDiagram = element.diagram;
  if (stereotypes.has('actor') || stereotypes.has('active')) draft.declaration.kind = 'actor';
  draft.isAbstract ||= keyword === 'abstract' || keyword === 'interface';
  drafts.alsoCall(draft, id);
  drafts.byElement.set(element, draft);
}

function declareEnum({ name, members: lines, at }: Element, drafts: Drafts): void {
  const names = new NameScope();
  const members = lines
    .filter(({ text }) => !isSeparator(text))
    .flatMap((line) => splitOutside(plainText(line.text), /[,;]/g))
    .map((text): EnumMember => {
      const [, literal, value] = /^[-+#~]?\s*(.*?)(?:\s*[=:(]\s*(?:(-?\d+)\)?|.*))?$/s.exec(text)!;
      return {
        ...names.declare(literal || text),
        ...(value && { value: BigInt(value).toString() }),
      };
    });
  if (members.length === 0) {
    const message = `The enumeration ${name} has no members, and is left out.`;
    drafts.context.reporter.report(codes.skippedMember, message, at);
    return;
  }
  const named = drafts.typeNames.declare(name);
  drafts.addType(named);
  drafts.model.types.push({ kind: 'enum', ...named, members, at });
}

/** Parents come first, so that a member that a class repeats is known to be inherited. */
export function addMembers(drafts: Drafts): void {
  const boxes = [...drafts.byElement].filter(([element]) => element.kind === 'class');
  const depths = new Map(boxes.map(([, draft]) => [draft, lineageOf(draft).length]));
  for (const [element, draft] of boxes.sort(([, a], [, b]) => depths.get(a)! - depths.get(b)!)) {
    for (const { declaration } of lineageOf(draft).slice(1)) {
      draft.names.reserve(
        [...declaration.fields, ...declaration.functions].map(({ name }) => name),
      );
    }
    for (const { text, at } of element.members) {
      if (!isSeparator(text)) addMember({ text: plainText(text), at }, draft, drafts);
    }
  }
}

export function addMember(line: Line, draft: Draft, drafts: Drafts): void {
  const { reporter } = drafts.context;
  const isReception = draft.texts.areM && line.text.startsWith('<<signal>>');
  if (isReception || isMemberText(line.text)) return addMemberInM(line, draft, reporter);
  const member = parseMember(line.text);
  const skip = (reason: string): void =>
    reporter.report(codes.skippedMember, `${excerpt(line.text)} is left out: ${reason}.`, line.at);
  if (!member) return skip("it is neither 'name : type' nor 'name(parameters)'");
  if (member.kind === 'attribute') {
    if (!fieldCalled(draft, member.name)) addAttribute(member, line.at, draft, drafts);
  } else if (member.name === displayName(draft.declaration)) {
    skip('M has no constructors');
  } else if (draft.operations.has(member.name)) {
    skip('M has one function of each name');
  } else {
    draft.operations.set(member.name, { ...member, at: line.at });
  }
}

export function fieldCalled(draft: Draft, name: string): Field | undefined {
  if (!draft.names.has(name)) return undefined;
  const fields = lineageOf(draft).flatMap(({ declaration }) => declaration.fields);
  return fields.find((field) => field.name === name);
}

function addAttribute(attribute: Attribute, at: Position, draft: Draft, drafts: Drafts): void {
  const { name, value, modifiers } = attribute;
  const type = drafts.typeOf(attribute.type, at) ?? typeOfLiteral(value ?? '') ?? types.any;
  const field: Field = { ...draft.names.declare(name), type, at };
  const isConstant = ['readonly', 'const', 'constexpr', 'final'].some((word) =>
    modifiers.has(word),
  );
  const isReference = type.kind === 'named' && drafts.classCalled(type.name) !== undefined;
  if (draft.declaration.kind === 'actor' && !isReference) {
    field.role = modifiers.has('input') ? 'input' : 'state';
  }
  draft.declaration.fields.push(field);
  if (value === undefined) return;
  const snippet = { kind: 'value', text: value, at, ...(type.kind !== 'any' && { type }) } as const;
  draft.texts.add(snippet, ({ expression }) => {
    if (expression) field.value = expression;
    if (expression && isConstant) field.role = 'constant';
  });
}

export function typeOfLiteral(text: string): Type | undefined {
  if (/^(true|false)$/i.test(text)) return types.bool;
  if (/^-?\d{1,18}$/.test(text)) return types.int;
  if (/^-?\d*\.\d+$/.test(text)) return types.double;
  if (/^\d+(ns|us|ms|s)$/.test(text)) return types.timespan;
  return /^(".*"|'.*')$/s.test(text) ? types.string : undefined;
}

/** An association is a field of the class from which it can be followed. */
export function addAssociations({ relations }: Structure, drafts: Drafts): void {
  for (const relation of relations) {
    const isBetweenClasses = [relation.left, relation.right].some(
      ({ element }) => element.kind === 'class',
    );
    if (!isBetweenClasses || inheritanceOf(relation)) continue;
    const directions = relation.dotted ? [] : directionsOf(relation);
    const added = directions.filter(([from, to]) => associate(from, to, relation, drafts));
    if (added.length > 0) continue;
    const message = 'This link gives no class a field, and is left out.';
    drafts.context.reporter.report(codes.noBehaviour, message, relation.at);
  }
}

function associate(
  from: RelationEnd,
  to: RelationEnd,
  relation: Relation,
  drafts: Drafts,
): boolean {
  const [owner, target] = [from, to].map(({ element }) => drafts.byElement.get(element));
  if (!owner || !target || from.element.kind !== 'class') return false;
  const words = to.text.split(/\s+/).map((word) => word.replace(/^[-+#~]/, ''));
  const label = relation.label.replace(/^<\s|\s>$/g, '');
  const role = [...words, label].find((word) => IDENTIFIER.test(word) && !/^(n|many)$/i.test(word));
  const className = target.declaration.name;
  const drawn = role
    ? fieldCalled(owner, role)
    : owner.declaration.fields.find((field) => classOf(field.type) === className);
  if (drawn && (drafts.classCalled(classOf(drawn.type) ?? '') ?? target) !== target) {
    const message = `This link is left out: the box of ${displayName(owner.declaration)} gives ${drawn.name} another type.`;
    drafts.context.reporter.report(codes.skippedMember, message, relation.at);
  }
  if (drawn) return true;
  const isMany = /\*|\b(n|many)\b|^[2-9]|\d\d|\.\.[2-9]/i.test(to.text);
  const type = isMany ? types.array(types.named(className)) : types.named(className);
  const named = owner.names.declare(role ?? instanceNameFor(displayName(target.declaration)));
  owner.declaration.fields.push({ ...named, type, at: relation.at });
  return true;
}

/** The class that a field refers to, or that its elements do. */
export function classOf(type: Type): string | undefined {
  if ('element' in type) return classOf(type.element);
  return type.kind === 'named' ? type.name : undefined;
}

/** The operations that no machine took as events. One that an ancestor has is inherited. */
export function addHooks(drafts: Drafts): void {
  for (const draft of drafts.classes) {
    const ancestors = lineageOf(draft).slice(1);
    for (const { name, parameters, result, at } of draft.operations.values()) {
      if (ancestors.some(({ operations, events }) => operations.has(name) || events.find(name)))
        continue;
      const names = new NameScope();
      const hook: FunctionDeclaration = {
        ...draft.names.declare(name),
        parameters: parameters.map((parameter) => ({
          ...names.declare(parameter.name),
          type: drafts.typeOf(parameter.type, at) ?? types.any,
        })),
        result: result === undefined ? types.void : (drafts.typeOf(result, at) ?? types.int),
        at,
      };
      draft.declaration.functions.push(hook);
    }
  }
}
