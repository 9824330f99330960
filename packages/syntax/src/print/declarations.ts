import type {
  ClassDeclaration,
  Constant,
  EnumMember,
  Field,
  Requirement,
  TypeDeclaration,
} from '@mhub/core';
import { OWN_PROPERTIES, REQUIREMENT_KINDS } from '../grammar.js';
import type { ModelDeclarations } from '../parse/index.js';
import type { PrintContext } from './context.js';
import { expressionDoc } from './expressions.js';
import { BLANK_LINE, braces, filled, join, LINE, type Doc } from './layout.js';
import { functionDocs, memberDocs, paragraph } from './members.js';
import { annotationDoc, preambleDoc, propertiesDoc } from './properties.js';
import { nameText } from './spelling.js';
import { blockDoc, initialiserDoc } from './statements.js';
import { declaredTypeText, typeSuffix, typeText } from './types.js';

type Declared = Pick<ModelDeclarations, 'constants' | 'types' | 'functions' | 'classes'>;

/** The paragraphs of a file. */
export function declarationDocs(model: Partial<ModelDeclarations>, context: PrintContext): Doc[] {
  const { annotations = [], uses = [], requirements = [], main } = model;
  const useText = ({ library, name }: (typeof uses)[number]): string =>
    `use ${nameText(library)}.${name === undefined ? '*' : nameText(name)};`;
  return [
    ...paragraph(annotations.map((annotation) => [annotationDoc(annotation, context), ';'])),
    ...paragraph(uses.map(useText)),
    ...[...byLibrary(model)].flatMap(([library, declared]): Doc[] => {
      const docs = declaredDocs(declared, context);
      return library === undefined
        ? docs
        : [[`library ${nameText(library)} `, braces(docs, BLANK_LINE)]];
    }),
    ...(main ? [['main ', blockDoc(main, context)]] : []),
    ...paragraph(requirements.map((requirement) => requirementDoc(requirement, context))),
  ];
}

/** The libraries first, and what is in none under `undefined`. */
function byLibrary(model: Partial<ModelDeclarations>): Map<string | undefined, Declared> {
  const none = (): Declared => ({ constants: [], types: [], functions: [], classes: [] });
  const libraries = new Map<string | undefined, Declared>();
  const own = none();
  const homeOf = ({ library }: { library?: string }): Declared => {
    if (library !== undefined && !libraries.has(library)) libraries.set(library, none());
    return libraries.get(library) ?? own;
  };
  for (const constant of model.constants ?? []) homeOf(constant).constants.push(constant);
  for (const type of model.types ?? []) homeOf(type).types.push(type);
  for (const declared of model.functions ?? []) homeOf(declared).functions.push(declared);
  for (const declared of model.classes ?? []) homeOf(declared).classes.push(declared);
  return libraries.set(undefined, own);
}

function declaredDocs(
  { constants, types, functions, classes }: Declared,
  context: PrintContext,
): Doc[] {
  return [
    ...paragraph(constants.map((constant) => constantDoc(constant, context))),
    ...types.map((type) => typeDeclarationDoc(type, context)),
    ...functionDocs(functions, context),
    ...classes.map((declared) => classDoc(declared, context)),
  ];
}

function constantDoc(constant: Constant, context: PrintContext): Doc {
  return [
    preambleDoc(constant, context),
    'const',
    propertiesDoc(constant, OWN_PROPERTIES.named, context),
    ` ${nameText(constant.name)}${typeSuffix(constant.type, context)}`,
    initialiserDoc(constant.value, context),
  ];
}

function typeDeclarationDoc(declared: TypeDeclaration, context: PrintContext): Doc {
  return [
    preambleDoc(declared, context),
    'def',
    propertiesDoc(declared, OWN_PROPERTIES.named, context),
    ` ${declaredTypeText(declared.name)} `,
    definitionDoc(declared, context),
    ';',
  ];
}

function definitionDoc(declared: TypeDeclaration, context: PrintContext): Doc {
  switch (declared.kind) {
    case 'enum':
      return ['enum ', filled('{', enumMemberDocs(declared.members, context), '}', LINE)];
    case 'record':
      return ['record ', braces(declared.fields.map((field) => recordFieldDoc(field, context)))];
    case 'alias': {
      const { type, name } = declared;
      return typeText(type.alias === name ? { ...type, alias: undefined } : type, context);
    }
  }
}

/** A code is written only where it does not follow from the one before. */
function enumMemberDocs(members: readonly EnumMember[], context: PrintContext): Doc[] {
  let implied = 0n;
  return members.map((member) => {
    const code = member.value === undefined ? implied : BigInt(member.value);
    const suffix = code === implied ? '' : ` = ${code}`;
    implied = code + 1n;
    const properties = propertiesDoc(member, OWN_PROPERTIES.enumMember, context, [
      member.hidden && 'hidden',
    ]);
    return [nameText(member.name), properties, suffix];
  });
}

function recordFieldDoc(field: Field, context: PrintContext): Doc {
  return [
    preambleDoc(field, context),
    nameText(field.name),
    propertiesDoc(field, OWN_PROPERTIES.recordField, context, [field.role]),
    `: ${typeText(field.type, context)}`,
    initialiserDoc(field.value, context),
  ];
}

function classDoc(declared: ClassDeclaration, context: PrintContext): Doc {
  const parents = declared.extends?.map(declaredTypeText) ?? [];
  return [
    preambleDoc(declared, context),
    `def ${declaredTypeText(declared.name)} class`,
    propertiesDoc(declared, OWN_PROPERTIES.class, context, [declared.kind]),
    parents.length === 0 ? ' ' : [' extends ', join(', ', parents), ' '],
    braces(memberDocs(declared, context), BLANK_LINE),
    ';',
  ];
}

function requirementDoc(requirement: Requirement, context: PrintContext): Doc {
  const { kind, name, condition, response, within } = requirement;
  const [word] = [...REQUIREMENT_KINDS].find(([, meaning]) => meaning === kind)!;
  const limit = within && ['within: ', expressionDoc(within, context)];
  return [
    `@${word}`,
    propertiesDoc({ sourceName: name }, [], context, [limit]),
    '{= ',
    expressionDoc(condition, context),
    response ? [' => ', expressionDoc(response, context)] : '',
    ' =}',
  ];
}
