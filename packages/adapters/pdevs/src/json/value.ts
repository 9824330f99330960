import { parse, type Node, type ValueNode } from '@humanwhocodes/momoa';
import { limitPassed, Refusal, type Limits, type Position, type SourceFile } from '@mhub/core';
import { codes } from '../codes.js';

/** JSON with positions, and with members in file order, which guards depend on. */
export type Json = JsonObject | JsonList | JsonText;

export interface JsonObject {
  kind: 'object';
  members: Member[];
  at: Position;
}

export interface JsonList {
  kind: 'list';
  elements: Json[];
  at: Position;
}

/** Any scalar. DEVSMap writes numbers and truth values with or without quotes; null is empty. */
export interface JsonText {
  kind: 'text';
  text: string;
  at: Position;
}

export interface Member {
  key: string;
  value: Json;
  at: Position;
}

export function parseJson(source: SourceFile, limits: Limits): Json {
  const at = ({ loc }: Node): Position => ({
    file: source.path,
    line: loc.start.line,
    column: loc.start.column,
  });

  const convert = (node: ValueNode, depth: number): Json => {
    // A level of an xDEVS hierarchy takes two of JSON.
    if (depth > 2 * limits.nesting)
      throw limitPassed(limits, 'nesting', 'The nesting of this file', at(node));
    switch (node.type) {
      case 'Object': {
        const members = node.members.map(({ name, value }) => ({
          key: name.type === 'String' ? name.value : name.name,
          value: convert(value, depth + 1),
          at: at(name),
        }));
        return { kind: 'object', members, at: at(node) };
      }
      case 'Array':
        return {
          kind: 'list',
          elements: node.elements.map(({ value }) => convert(value, depth + 1)),
          at: at(node),
        };
      case 'String':
        return { kind: 'text', text: node.value, at: at(node) };
      case 'Null':
        return { kind: 'text', text: '', at: at(node) };
      default:
        return {
          kind: 'text',
          text: source.text.slice(node.loc.start.offset, node.loc.end.offset),
          at: at(node),
        };
    }
  };
  return convert(syntaxTree(source, limits), 0);
}

function syntaxTree({ path, text }: SourceFile, limits: Limits): ValueNode {
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    if ((error as Error).name === 'RangeError') {
      throw limitPassed(limits, 'nesting', 'The nesting of this file', {
        file: path,
        line: 1,
        column: 1,
      });
    }
    const { message, line = 1, column = 1 } = error as Error & Partial<Position>;
    const cause = message.replace(/\.? \(\d+:\d+\)$/, '');
    throw new Refusal(codes.syntax, `This is not valid JSON: ${cause}.`, {
      file: path,
      line,
      column,
    });
  }
}

export function memberOf(value: Json | undefined, key: string): Json | undefined {
  return value?.kind === 'object'
    ? value.members.find((member) => member.key === key)?.value
    : undefined;
}

/** Tools write an absent part as `{}`, `[]`, `""` or `null`. */
export function isEmpty(value: Json): boolean {
  if (value.kind === 'text') return value.text.trim() === '';
  return (value.kind === 'list' ? value.elements : value.members).length === 0;
}
