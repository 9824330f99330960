import { limitPassed, Refusal, type Limits, type Position } from '@mhub/core';
import { codes } from '../codes.js';

const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|([\p{L}_][\p{L}\d_.-]*));/gu;

/** Replaces references to characters and entities. */
export class Entities {
  readonly declared = new Map<string, string>();
  private expanded = 0;

  constructor(
    private readonly limits: Limits,
    private readonly locate: (offset: number) => Position,
  ) {}

  decode(text: string, offset: number): string {
    if (!text.includes('&')) return text;
    return text.replace(REFERENCE, (whole, decimal?: string, hex?: string, name?: string) => {
      if (name) return PREDEFINED.get(name) ?? this.expand(name, offset);
      const code = decimal ? Number(decimal) : parseInt(hex!, 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      throw new Refusal(codes.notXml, `${whole} is not a character.`, this.locate(offset));
    });
  }

  private expand(name: string, offset: number): string {
    const text = this.declared.get(name);
    if (text === undefined) {
      const message = `The entity &${name}; is not declared as plain text. Write its text in its place.`;
      throw new Refusal(codes.notXml, message, this.locate(offset));
    }
    this.expanded += text.length;
    if (this.expanded <= this.limits.entities) return text;
    throw limitPassed(this.limits, 'entities', 'The text of entities', this.locate(offset));
  }
}
