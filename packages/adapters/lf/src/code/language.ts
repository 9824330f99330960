import type { Limits } from '@mhub/core';
import type { Code } from '../syntax/ast.js';
import type { Declaration, FrontEnd, Step, Term } from './tree.js';

export type Dialect = 'c' | 'python' | 'typescript' | 'other';

/** The target language of a program. Each piece of code is parsed once. */
export class Language {
  private readonly bodies = new Map<Code, Step[]>();
  private readonly expressions = new Map<Code, Term>();
  private readonly preambles = new Map<Code, Declaration[]>();

  private constructor(
    readonly dialect: Dialect,
    private readonly frontEnd: FrontEnd,
  ) {}

  static async load(target: string, limits: Limits): Promise<Language> {
    switch (target) {
      case 'C':
      case 'CCpp':
      case 'uC':
        return new Language('c', (await import('./c.js')).frontEnd(limits));
      case 'Python':
        return new Language('python', (await import('./python.js')).frontEnd(limits));
      case 'TypeScript':
        return new Language('typescript', (await import('./typescript.js')).frontEnd(limits));
      case 'Cpp': {
        // Widths and delays are often arithmetic that C has too.
        const { expression } = (await import('./c.js')).frontEnd(limits);
        return new Language('other', { ...withoutFrontEnd(target), expression });
      }
      default:
        return new Language('other', withoutFrontEnd(target));
    }
  }

  body(code: Code): Step[] {
    return remembered(this.bodies, code, () => this.frontEnd.body(code));
  }

  expression(code: Code): Term {
    return remembered(this.expressions, code, () => this.frontEnd.expression(code));
  }

  preamble(code: Code): Declaration[] {
    return remembered(this.preambles, code, () => this.frontEnd.preamble(code));
  }
}

function withoutFrontEnd(target: string): FrontEnd {
  const expression = ({ at }: Code): Step & Term => {
    return { kind: 'unsupported', what: `code of the target ${target}`, at };
  };
  const body = (code: Code): Step[] => (code.text.trim() ? [expression(code)] : []);
  return { expression, body, preamble: () => [] };
}

export function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}
