import { block, paragraphs } from '@mhub/core';
import type {
  ClassDeclaration,
  Field,
  Lines,
  Model,
  Statement,
  Type,
  TypeDeclaration,
} from '@mhub/core';
import { actionText, declarationTexts, memberText, nameText, triggerText } from '@mhub/syntax';
import { drawCode } from './layout.js';
import { Aliases, introduce } from './names.js';

/** `main` holds the statements of a `main` that no object diagram can show. */
export function classDiagram(model: Model, main: Statement[] | undefined): Lines {
  const aliases = new Aliases([...model.classes, ...model.types].map(({ name }) => name));
  const { constants, functions, requirements, annotations } = model;
  const types = model.types.filter((type) => !hasBox(type));
  const declarations = declarationTexts({ constants, types, functions, requirements, annotations });
  const extraBox = (name: string, lines: string[]): Lines =>
    box(`class ${introduce(name, aliases.fresh(name))} <<M ${name}>>`, lines.map(drawCode));
  const body = paragraphs(
    ...model.types.filter(hasBox).map((type) => typeBox(type, aliases)),
    declarations.length > 0 && extraBox('declarations', declarations),
    model.classes.map((owner, index) => [index > 0 && '', classBox(owner, aliases)]),
    main && extraBox('main', main.map((statement) => actionText([statement])).filter(Boolean)),
    !model.main && extraBox('library', []),
    model.classes.map((owner) => arrowsOf(owner, aliases)),
  );
  return paragraphs(['@startuml', 'hide empty members', 'hide circle'], [body, '@enduml']);
}

function box(head: string, ...compartments: string[][]): Lines {
  const filled = compartments.filter((lines) => lines.length > 0);
  if (filled.length === 0) return head;
  // Without a rule, PlantUML moves each line with a parenthesis below the others.
  const isMixed = new Set(filled[0].map((line) => line.includes('('))).size > 1;
  const hasRule = (index: number): boolean => index > 0 || (isMixed && filled.length === 1);
  return block(
    head,
    filled.map((lines, index) => [hasRule(index) && '--', lines]),
  );
}

/** A type that says more than UML's box can is written in M among the declarations. */
function hasBox(type: TypeDeclaration): boolean {
  if (type.kind === 'alias' || type.annotations?.length || type.properties?.length) return false;
  if (type.kind === 'record') return true;
  const isPlain = (name: string): boolean =>
    /^[A-Z][A-Za-z0-9_]*$/.test(name) && !name.includes('__');
  return (
    isPlain(type.name) &&
    type.sourceName === undefined &&
    type.members.every(
      ({ name, sourceName, hidden, properties }) =>
        isPlain(name) && sourceName === undefined && !hidden && !properties?.length,
    )
  );
}

function typeBox(type: TypeDeclaration, aliases: Aliases): Lines {
  const name = introduce(nameText(type), aliases.of(type.name));
  if (type.kind === 'record') {
    return box(`class ${name} <<M record>>`, type.fields.map(memberText).map(drawCode));
  }
  const members = type.kind === 'enum' ? type.members : [];
  const areCounted = members.every(({ value }, index) => value === `${index}`);
  const lines = members.map((member) =>
    areCounted ? member.name : `${member.name} = ${member.value}`,
  );
  return box(`enum ${name} <<enumeration>>`, lines);
}

function classBox(owner: ClassDeclaration, aliases: Aliases): Lines {
  const name = introduce(nameText(owner), aliases.of(owner.name));
  return box(
    `class ${name} <<M ${owner.kind}>>`,
    owner.fields.map(memberText).map(drawCode),
    (owner.chart?.events ?? []).map((event) => `<<signal>> ${drawCode(triggerText(event))}`),
    owner.functions.map(memberText).map(drawCode),
  );
}

function arrowsOf(owner: ClassDeclaration, aliases: Aliases): Lines {
  const alias = aliases.of(owner.name);
  const association = ({ name, type }: Field): Lines => {
    const target = referredTo(type);
    const count = 'element' in type ? '"*" ' : '';
    const isDrawn = target !== undefined && !/__|^_|^(n|many)$/i.test(name);
    return isDrawn && `${alias} --> ${count}${aliases.of(target)} : ${name}`;
  };
  const parents = (owner.extends ?? []).map((parent) => `${aliases.of(parent)} <|-- ${alias}`);
  return [parents, owner.fields.map(association)];
}

function referredTo(type: Type): string | undefined {
  const element = 'element' in type ? type.element : type;
  return 'class' in element ? element.class : undefined;
}
