import { limitPassed, resolvePath, type AdapterContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { blocksOf, type Block } from '../text/blocks.js';
import { significantLines } from '../text/comments.js';
import { linesOf } from '../text/lines.js';
import { parseProgram, type Step } from './program.js';
import { Fault } from './values.js';

/** Finds what the `!include` family of directives stands for, in one diagram. */
export class Includes {
  /** True once a library was left out, whose macros are then unknown. */
  isIncomplete = false;
  private readonly included = new Set<string>();
  private readonly programs = new Map<string, Step[] | undefined>();
  private readonly parts = new Map<string, Step[]>();
  private count = 0;

  constructor(
    private readonly context: AdapterContext,
    private readonly siblings: readonly Block[],
  ) {}

  rememberPart(part: Step): void {
    this.parts.set(part.argument, [...(this.parts.get(part.argument) ?? []), ...part.body]);
  }

  stepsOf(directive: string, written: string, at: Position): Step[] {
    const { limits, reporter } = this.context;
    if (++this.count > limits.includes) {
      throw limitPassed(limits, 'includes', 'The number of includes', at);
    }
    const target = written.replace(/^"(.*)"$/, '$1');
    if (target === '') throw new Fault(`This !${directive} names no file.`);
    if (target.startsWith('<')) {
      const message = `${target} of PlantUML's standard library is left out. It holds icons and styles.`;
      reporter.report(codes.libraryInclude, message, at);
      return this.leaveOut();
    }
    if (directive === 'includeurl' || /^[a-z][a-z0-9+.-]+:\/\//i.test(target)) {
      const message = `${target} is not fetched. If it holds more than styling, save it beside the diagram and include that.`;
      reporter.report(codes.urlInclude, message, at);
      return this.leaveOut();
    }
    if (directive === 'includedef') return this.definition(target);
    if (directive === 'includesub' && !target.includes('!')) return this.part(this.parts, target);
    return this.fromFile(directive, target, at);
  }

  private fromFile(directive: string, target: string, at: Position): Step[] {
    const [name, selector] = target.split('!');
    const path = resolvePath(at.file, name.trim());
    const isPart = directive === 'includesub';
    const program = this.program(path, isPart ? undefined : selector, at);
    if (!program) {
      const message = `There is no file ${path}, so the diagram is read without it. Put it there if it holds more than styling.`;
      this.context.reporter.report(codes.missingInclude, message, at);
      return this.leaveOut();
    }
    if (isPart) return this.part(partsOf(program), selector);
    const key = `${path}!${selector}`;
    const isRepeat = this.included.has(key) && directive !== 'include_many';
    if (isRepeat && directive === 'include_once') throw new Fault(`${path} is included twice.`);
    this.included.add(key);
    return isRepeat ? [] : program;
  }

  private program(path: string, selector: string | undefined, at: Position): Step[] | undefined {
    const key = `${path}!${selector}`;
    if (this.programs.has(key)) return this.programs.get(key);
    const file = this.context.files.read(path, at);
    if (!file) return undefined;
    const blocks = blocksOf(file);
    const block = blocks.find(({ name }) => name === selector) ?? blocks[Number(selector ?? 0)];
    if (selector !== undefined && !block) throw new Fault(`${path} has no diagram ${selector}.`);
    const lines = (selector === undefined ? blocks[0] : block)?.lines ?? linesOf(file);
    const program = parseProgram(significantLines(lines));
    this.programs.set(key, program);
    return program;
  }

  private definition(name: string): Step[] {
    const block = this.siblings.find((other) => other.tag === 'def' && other.name === name);
    if (!block) throw new Fault(`There is no @startdef(id=${name}) in this file.`);
    return parseProgram(significantLines(block.lines));
  }

  private part(parts: Map<string, Step[]>, name: string): Step[] {
    const steps = parts.get(name);
    if (!steps) throw new Fault(`There is no !startsub ${name} to include.`);
    return steps;
  }

  private leaveOut(): Step[] {
    this.isIncomplete = true;
    return [];
  }
}

function partsOf(program: Step[]): Map<string, Step[]> {
  const parts = new Map<string, Step[]>();
  for (const { directive, argument, body } of program) {
    if (directive === 'startsub') parts.set(argument, (parts.get(argument) ?? []).concat(body));
  }
  return parts;
}
