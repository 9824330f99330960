import {
  displayName,
  type ClassDeclaration,
  type Handler,
  type Model,
  type Position,
} from '@mhub/core';
import type { Observer } from '../simulation/options.js';
import { Directory } from '../stimuli/directory.js';
import { lineagesOf } from '../trace/lineage.js';

export interface CoveredPart {
  kind: 'state' | 'transition' | 'handler';
  /** The class. */
  owner: string;
  label: string;
  at?: Position;
  reached: boolean;
}

/** Observes a simulation, and tells which states, transitions and handlers any actor reached. */
export class RunCoverage implements Observer {
  private readonly marks = new Map<ClassDeclaration, Uint8Array>();
  private readonly handlers = new Map<ClassDeclaration, Set<Handler>>();

  constructor(
    private readonly lowered: Model,
    private readonly checked: Model,
  ) {
    for (const owner of lowered.classes) {
      this.marks.set(owner, new Uint8Array(owner.marks?.length ?? 0));
      this.handlers.set(owner, new Set());
    }
  }

  handler(owner: ClassDeclaration, handler: Handler): void {
    this.handlers.get(owner)!.add(handler);
  }

  mark(owner: ClassDeclaration, mark: number): void {
    this.marks.get(owner)![mark] = 1;
  }

  /** Of the classes that the model constructs. Handlers that lowering made of a chart are not among them. */
  parts(): CoveredPart[] {
    const lineageOf = lineagesOf(this.checked);
    return new Directory(this.lowered).classes.flatMap((declaration) => {
      const owner = displayName(declaration);
      const written = new Set(
        lineageOf(declaration).flatMap(({ handlers }) => handlers.map(({ name }) => name)),
      );
      const ofChart = (declaration.marks ?? []).flatMap(({ what, label, at }, mark) =>
        what === 'conflict'
          ? []
          : { kind: what, owner, label, at, reached: this.marks.get(declaration)![mark] === 1 },
      );
      const handlers = declaration.handlers
        .filter(({ name, access }) => written.has(name) && access !== 'internal')
        .map((handler) => ({
          kind: 'handler' as const,
          owner,
          label: `${displayName(handler)}${handler.miss ? ' (missed deadline)' : ''}`,
          at: handler.at,
          reached: this.handlers.get(declaration)!.has(handler),
        }));
      return [...ofChart, ...handlers];
    });
  }
}
