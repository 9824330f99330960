import { limitPassed, type PluginContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import type { Content } from '../text/decoration.js';
import { excerpt, type Line } from '../text/lines.js';
import { plainName } from '../text/markup.js';
import { insideOf, newArea, newNode } from './drawing.js';
import type { Area, Arrow, Drawing, Node } from './drawing.js';
import { parseStatement, type Declaration, type Statement } from './statements.js';

/** Where a line stands. */
interface Place {
  area: Area;
  order: number;
  at: Position;
}

/** As PlantUML does, this places all declared states first, and then those that only arrows name. */
export function parseDrawing(
  content: Content,
  at: Position,
  ignoresCase: boolean,
  context: PluginContext,
): Drawing {
  return new DrawingParser(at, ignoresCase, context).parse(content);
}

class DrawingParser {
  private readonly root: Node;
  private readonly nodes: Node[] = [];
  private readonly arrows: Arrow[] = [];
  private readonly byName = new Map<string, Node[]>();
  private readonly children = new Map<Node, Map<string, Node>>();
  private readonly signs = new Map<Area, Map<string, Node>>();
  private readonly depths = new Map<Node, number>();
  private splitsNames = true;

  constructor(
    at: Position,
    private readonly ignoresCase: boolean,
    private readonly context: PluginContext,
  ) {
    this.root = newNode('', undefined, -1, at);
  }

  parse({ elements, notes, splitsNames }: Content): Drawing {
    this.splitsNames = splitsNames;
    const noteNames = new Set(notes.map((note) => note.alias));
    for (const [statement, place] of this.declareAll(elements)) {
      if (statement.kind !== 'arrow') continue;
      if (noteNames.has(statement.source) || noteNames.has(statement.target)) continue;
      const source = this.end(statement.source, 'start', place);
      const target = this.end(statement.target, 'end', place);
      const { order, at } = place;
      if (!statement.hidden)
        this.arrows.push({ source, target, label: statement.label, order, at });
    }
    for (const node of [this.root, ...this.nodes]) {
      for (const area of node.areas) area.nodes.sort((a, b) => a.order - b.order);
    }
    return { root: this.root, nodes: this.nodes, arrows: this.arrows };
  }

  private declareAll(lines: Line[]): [Statement, Place][] {
    const placed: [Statement, Place][] = [];
    const open: { line: Line; outer: Area }[] = [];
    let area = insideOf(this.root);
    lines.forEach((line, order) => {
      const statement = parseStatement(line);
      const place = { area, order, at: line.at };
      if (!statement) this.refuse(line);
      else placed.push([statement, place]);
      if (statement?.kind === 'declaration') {
        const node = this.declare(statement, place);
        if (!statement.opens) return;
        open.push({ line, outer: area });
        area = insideOf(node);
      } else if (statement?.kind === 'description') {
        this.mention(statement.id, place).descriptions.push({ ...statement.text, order });
      } else if (statement?.kind === 'divider') {
        area = newArea(area.owner);
      } else if (statement?.kind === 'close') {
        if (open.length === 0) this.report('This closes no state. Remove it.', line);
        area = open.pop()?.outer ?? area;
      } else if (statement?.kind === 'frame' || (!statement && line.text.endsWith('{'))) {
        open.push({ line, outer: area });
      }
    });
    for (const { line } of open) {
      const message = `${excerpt(line.text)} has no closing '}', so it holds the rest of the diagram.`;
      this.context.reporter.report(codes.braces, message, line.at);
    }
    return placed;
  }

  private declare({ id, display, stereotypes, text }: Declaration, place: Place): Node {
    const node = this.resolve(id, place);
    if (display !== undefined) node.display = plainName(display);
    for (const stereotype of stereotypes) node.stereotypes.add(stereotype);
    if (text) node.descriptions.push({ ...text, order: place.order });
    return node;
  }

  private end(written: string, side: 'start' | 'end', place: Place): Node {
    if (written === '[*]') return this.sign('[*]', side, place);
    const history = /^(.*)\[H(\*?)\]$/i.exec(written);
    if (history) {
      const [, owner, star] = history;
      const area = owner ? insideOf(this.mention(owner, place)) : place.area;
      return this.sign(`[H${star}]`, `history${star}`, { ...place, area });
    }
    const bar = /^=+([^=]+)=+$/.exec(written);
    const node = this.mention(bar?.[1] ?? written, place);
    if (bar) node.stereotypes.add('bar');
    return node;
  }

  private sign(id: string, stereotype: string, place: Place): Node {
    const signs = this.signs.get(place.area) ?? new Map<string, Node>();
    const node = signs.get(stereotype) ?? this.create(id, place);
    node.stereotypes.add(stereotype);
    this.signs.set(place.area, signs.set(stereotype, node));
    return node;
  }

  /** Inside a state its own name means itself, except in a declaration. */
  private mention(id: string, place: Place): Node {
    const { owner } = place.area;
    return this.key(owner.id) === this.key(id) ? owner : this.resolve(id, place);
  }

  /** A name that one state has means that state. Otherwise it means one in the present state. */
  private resolve(id: string, place: Place): Node {
    const path = this.splitsNames && /^[^\s.]+(\.[^\s.]+)+$/.test(id) ? id.split('.') : [id];
    const { owner } = place.area;
    const named = this.byName.get(this.key(path[0])) ?? [];
    const outermost = path.length > 1 ? this.child(this.root, path[0]) : undefined;
    const only = named.length === 1 && (named[0] !== owner || path.length > 1) && named[0];
    let node = outermost ?? (only || this.childOrNew(path[0], place));
    for (const name of path.slice(1)) {
      node.order = Math.min(node.order, place.order);
      node = this.childOrNew(name, { ...place, area: insideOf(node) });
    }
    node.order = Math.min(node.order, place.order);
    return node;
  }

  private child(owner: Node, id: string): Node | undefined {
    return this.children.get(owner)?.get(this.key(id));
  }

  private childOrNew(id: string, place: Place): Node {
    const { owner } = place.area;
    const existing = this.child(owner, id);
    if (existing) return existing;
    const node = this.create(id, place);
    const key = this.key(id);
    this.children.set(owner, (this.children.get(owner) ?? new Map<string, Node>()).set(key, node));
    if (!this.byName.get(key)?.push(node)) this.byName.set(key, [node]);
    return node;
  }

  private create(id: string, { area, order, at }: Place): Node {
    const { limits } = this.context;
    const depth = (this.depths.get(area.owner) ?? 0) + 1;
    if (depth > limits.nesting) throw limitPassed(limits, 'nesting', 'The depth of states', at);
    const node = newNode(id, area, order, at);
    this.depths.set(node, depth);
    this.nodes.push(node);
    return node;
  }

  private key(id: string): string {
    const normal = id.normalize('NFC');
    return this.ignoresCase ? normal.toLowerCase() : normal;
  }

  private refuse(line: Line): void {
    const advice = /->|<-/.test(line.text)
      ? "An arrow is 'A --> B : label', with names of letters, digits and underscores."
      : "Expected 'state A', 'A --> B : label' or 'A : text'.";
    this.report(`${excerpt(line.text)} is no line of a state diagram. ${advice}`, line);
  }

  private report(message: string, { at }: Line): void {
    this.context.reporter.report(codes.syntax, message, at);
  }
}
