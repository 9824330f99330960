// The .msg files. The nodes match fields with values by position, and go by each field's shape.
import {
  render,
  signatureOf,
  toAsciiIdentifier,
  typeName,
  type EnumDeclaration,
  type Model,
  type OutputFile,
  type Type,
} from '@mhub/core';
import { Declarations } from '@mhub/core/program';
import { assets } from '../generated/assets.js';
import { RosNames } from './names.js';

interface Slot {
  name: string;
  type: Type;
}

export interface MessageType {
  name: string;
  /** True for the arguments of a handler, which follow an envelope. */
  hasEnvelope: boolean;
  fields: { name: string; shape: string; remark?: string }[];
}

export const ENVELOPE = 'Envelope';

const MOST_MEMBERS_LISTED = 32;
const SCALARS = new Map<string, [shape: string, remark?: string]>([
  ['bool', ['bool']],
  ['float', ['float32']],
  ['double', ['float64']],
  ['string', ['string']],
  ['enum', ['int64']],
  ['char', ['string', 'One character']],
  ['timespan', ['int64', 'Nanoseconds']],
  ['actor', ['string', 'The name of an actor. Empty for none']],
  ['connection', ['string', 'The name of a connection. Empty for none']],
]);

export class Messages {
  /** Each after those that it holds. */
  readonly all: MessageType[] = [];
  private readonly known = new Map<string, string>();
  private readonly names = RosNames.ofMessages();
  private readonly declarations: Declarations;
  private readonly enumerations: Map<string, EnumDeclaration>;
  private readonly fitRecords = new Map<string, boolean>();

  constructor(model: Model) {
    this.declarations = new Declarations(model);
    this.enumerations = new Map(
      model.types.flatMap((type) => (type.kind === 'enum' ? [[type.name, type]] : [])),
    );
  }

  /** The name of the message type for these arguments. */
  forArguments(event: string, parameters: Slot[]): string {
    if (parameters.length === 0) return ENVELOPE;
    const signature = signatureOf(parameters.map(({ type }) => type));
    return this.define(`${event}(${signature})`, event, parameters, true);
  }

  files(): OutputFile[] {
    const files = this.all.map(({ name, hasEnvelope, fields }) => {
      const lines = fields.map(
        (field) => `${field.shape} ${field.name}${field.remark ? `  # ${field.remark}` : ''}`,
      );
      return {
        path: `msg/${name}.msg`,
        text: render([hasEnvelope && `${ENVELOPE} envelope`, lines]),
      };
    });
    return [{ path: `msg/${ENVELOPE}.msg`, text: assets['Envelope.msg'] }, ...files];
  }

  private define(key: string, wish: string, slots: Slot[], hasEnvelope = false): string {
    if (!this.known.has(key)) {
      const [name, names] = [this.names.fresh(wish), RosNames.ofFields()];
      this.known.set(key, name);
      const fields = slots.map((slot) => ({
        name: names.fresh(slot.name),
        shape: this.shapeOf(slot.type, slot.name),
        remark: this.remarkOn(slot.type),
      }));
      this.all.push({ name, hasEnvelope, fields });
    }
    return this.known.get(key)!;
  }

  private shapeOf(type: Type, holder: string): string {
    const part = (ending: string, slots: Slot[]): string =>
      this.define(`${ending} ${signatureOf([type])}`, `${holder}_${ending}`, slots);
    switch (type.kind) {
      case 'integer':
        return typeName(type);
      case 'record':
        if (!this.isFit(type.name)) return 'string';
        return this.define(
          `record ${type.name}`,
          type.name,
          this.declarations.record(type.name).fields,
        );
      case 'tuple':
        if (type.elements.length === 0) return 'string';
        return part(
          'tuple',
          type.elements.map((each, index) => ({ name: `item${index}`, type: each })),
        );
      case 'map':
        return `${part('entry', [
          { name: 'key', type: type.key },
          { name: 'value', type: type.value },
        ])}[]`;
      case 'array':
      case 'list':
      case 'set': {
        // The arrays of ROS 2 have one dimension.
        const shape = this.shapeOf(type.element, holder);
        return `${shape.endsWith('[]') ? part('row', [{ name: 'elements', type: type.element }]) : shape}[]`;
      }
      default:
        return SCALARS.get(type.kind)?.[0] ?? 'string';
    }
  }

  /** A message has at least one field, and cannot hold itself. */
  private isFit(record: string): boolean {
    if (!this.fitRecords.has(record)) {
      const waiting = this.declarations.partsOf({ kind: 'record', name: record });
      const reached = new Set<string>();
      for (const type of waiting) {
        if (type.kind === 'record' && reached.has(type.name)) continue;
        if (type.kind === 'record') reached.add(type.name);
        for (const part of this.declarations.partsOf(type)) waiting.push(part);
      }
      this.fitRecords.set(record, waiting.length > 0 && !reached.has(record));
    }
    return this.fitRecords.get(record)!;
  }

  /** rosidl copies comments into other languages, so they hold no free text of the model. */
  private remarkOn(type: Type): string | undefined {
    if ('element' in type) return this.remarkOn(type.element);
    if (type.kind === 'record') return this.isFit(type.name) ? undefined : 'JSON, as in traces';
    if (type.kind !== 'enum') return SCALARS.get(type.kind)?.[1];
    const { members } = this.enumerations.get(type.name)!;
    const listed = members
      .slice(0, MOST_MEMBERS_LISTED)
      .map(({ name, value }) => `${value} ${toAsciiIdentifier(name)}`);
    return listed.join(', ') + (members.length > listed.length ? ' and more' : '');
  }
}
