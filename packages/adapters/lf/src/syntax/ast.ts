// A Lingua Franca file as written. Names are not resolved.
import type { Position } from '@mhub/core';

export interface Located {
  at: Position;
}

export interface Word extends Located {
  name: string;
}

/** The text between `{=` and `=}`. */
export interface Code extends Located {
  text: string;
  /** The place of an offset into the text. */
  locate(offset: number): Position;
}

export type Value = Located &
  (
    | { kind: 'number' | 'string' | 'char'; text: string }
    | { kind: 'bool'; value: boolean }
    | { kind: 'time'; nanoseconds: bigint }
    | { kind: 'parameter'; name: string }
    | { kind: 'code'; code: Code }
    | { kind: 'list'; items: Value[] }
  );

export interface TypeText extends Located {
  text: string;
}

export interface Attribute extends Word {
  /** An argument without a name has the name `value`. */
  arguments: Map<string, Value>;
}

export interface Reference extends Word {
  container?: string;
  interleaved?: boolean;
  transition?: 'reset' | 'history';
}

export type WidthTerm = Value | (Located & { kind: 'widthof'; port: Reference });

/** What a mode can hold. */
export interface Modal {
  mode?: Mode;
}

export interface Mode extends Word {
  initial: boolean;
}

export interface Variable extends Word, Modal {
  type?: TypeText;
  value?: Value;
  reset?: boolean;
}

export interface Port extends Word {
  kind: 'input' | 'output';
  type?: TypeText;
  width?: WidthTerm[];
  mutable: boolean;
}

export interface Timer extends Word, Modal {
  kind: 'timer';
  offset?: Value;
  period?: Value;
}

export interface Action extends Word, Modal {
  kind: 'action';
  physical: boolean;
  delay?: Value;
  spacing?: Value;
  policy?: Word;
  type?: TypeText;
}

export interface Watchdog extends Word, Modal {
  kind: 'watchdog';
}

export interface Method extends Word {
  parameters: Variable[];
  result?: TypeText;
  code: Code;
}

export interface Reaction extends Located, Modal {
  name?: string;
  mutation?: boolean;
  triggers: Reference[];
  sources: Reference[];
  effects: Reference[];
  code?: Code;
  deadline?: Located & { delay: Value; code: Code };
  /** Where a handler for late messages of a federation stands. */
  tardy?: Position;
}

export interface Instantiation extends Word, Modal {
  reactor: Word;
  width?: WidthTerm[];
  typeArguments: TypeText[];
  arguments: (Word & { value: Value })[];
  attributes: Attribute[];
}

export interface Connection extends Located, Modal {
  left: Reference[];
  right: Reference[];
  iterated: boolean;
  physical: boolean;
  delay?: Value;
}

export interface Members {
  parameters: Variable[];
  preambles: Code[];
  states: Variable[];
  methods: Method[];
  ports: Port[];
  events: (Timer | Action | Watchdog)[];
  instantiations: Instantiation[];
  connections: Connection[];
  reactions: Reaction[];
  modes: Mode[];
}

export interface Reactor extends Word, Members {
  role?: 'main' | 'federated';
  attributes: Attribute[];
  typeParameters: string[];
  bases: Word[];
}

export interface Import extends Located {
  reactors: (Word & { alias: string })[];
  path: string;
  /** True for `<package/file.lf>`. */
  packaged: boolean;
}

export interface Target extends Word {
  properties: Map<string, Value | undefined>;
}

export interface LfFile {
  path: string;
  target?: Target;
  imports: Import[];
  preambles: Code[];
  reactors: Reactor[];
}

export function noMembers(): Members {
  return {
    parameters: [],
    preambles: [],
    states: [],
    methods: [],
    ports: [],
    events: [],
    instantiations: [],
    connections: [],
    reactions: [],
    modes: [],
  };
}

export function referenceText({ container, name }: Reference): string {
  return container === undefined ? name : `${container}.${name}`;
}
