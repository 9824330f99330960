import { typeName } from '../ir/types.js';
import { familyOf, type ClassSymbol, type HandlerSymbol } from './symbols.js';

/**
 * The handlers of all classes. Look-ups give one for each list of parameter types, so that a tell
 * to an unknown receiver costs no more in a model of many classes.
 */
export class HandlerIndex {
  readonly told = new Set<HandlerSymbol>();
  /** Events sent to a receiver that can be of any class. */
  readonly toldAnywhere = new Set<string>();
  private readonly byName = new Map<string, HandlerSymbol[]>();
  private readonly distinct = new Map<string | ClassSymbol | undefined, HandlerSymbol[]>();

  add(handler: HandlerSymbol): void {
    const { name } = handler.declaration;
    if (!this.byName.has(name)) this.byName.set(name, []);
    this.byName.get(name)!.push(handler);
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  /** In all classes, or in one and those that extend it. */
  named(event: string, root?: ClassSymbol): HandlerSymbol[] {
    if (!root) return this.lookUp(event, () => this.byName.get(event) ?? []);
    return this.lookUp(`${root.name}.${event}`, () =>
      familyOf(root).flatMap((symbol) => symbol.handlers.get(event) ?? []),
    );
  }

  /** What a tell whose handler is picked at run time can reach. */
  pickable(): HandlerSymbol[] {
    return this.lookUp(undefined, () => [...this.byName.values()].flat());
  }

  pickableIn(symbol: ClassSymbol): HandlerSymbol[] {
    return this.lookUp(symbol, () => [...symbol.handlers.values()]);
  }

  /** Whether a tell can reach the handler, by its name or by a string. */
  isTold(handler: HandlerSymbol): boolean {
    const isPicked = this.distinct.has(undefined) || this.distinct.has(handler.owner);
    return isPicked || this.told.has(handler) || this.toldAnywhere.has(handler.declaration.name);
  }

  private lookUp(
    key: string | ClassSymbol | undefined,
    all: () => HandlerSymbol[],
  ): HandlerSymbol[] {
    if (!this.distinct.has(key)) {
      const shapes = new Map(all().map((handler) => [shapeOf(handler), handler]));
      this.distinct.set(key, [...shapes.values()]);
    }
    return this.distinct.get(key)!;
  }
}

function shapeOf({ parameters, declaration }: HandlerSymbol): string {
  return `${'every' in declaration} ${parameters.map((slot) => typeName(slot.type)).join()}`;
}
