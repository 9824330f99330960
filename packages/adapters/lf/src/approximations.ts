// Warns of all that the model does not keep, apart from the bodies of reactions.
import type { Reporter } from '@mhub/core';
import { codes } from './codes.js';
import { missesDeadline, type Lifted } from './lift/lift.js';
import type { Reactor } from './lift/reactor.js';

export function reportApproximations({ program, reactors }: Lifted, reporter: Reporter): void {
  if (program.reactor.role === 'federated') {
    const message =
      'The federation runs as one program, as under centralized coordination. Network delays and tardy messages are not modelled.';
    reporter.report(codes.wallClock, message, program.reactor.at);
  }
  const { target } = program.file;
  if (target?.properties.has('compile-definitions')) {
    reporter.report(
      codes.ignored,
      "'compile-definitions' are not applied. Define them in a preamble.",
      target.at,
    );
  }
  for (const reactor of reactors) {
    reportWallClock(reactor, reporter);
    reportLeftOut(reactor, reporter);
  }
}

function reportWallClock({ definition, program, instances }: Reactor, reporter: Reporter): void {
  for (const reaction of definition.reactions) {
    if (reaction.deadline && !missesDeadline(program, instances[0], reaction)) {
      const message =
        'Reactions take no time in M, so this deadline is always met and its handler never runs.';
      reporter.report(codes.wallClock, message, reaction.deadline.at);
    }
    if (reaction.tardy) {
      reporter.report(
        codes.wallClock,
        'No message is ever late in M, so this handler never runs.',
        reaction.tardy,
      );
    }
  }
  for (const { kind, at } of definition.events) {
    if (kind !== 'watchdog') continue;
    reporter.report(
      codes.wallClock,
      'Reactions take no time in M, so this watchdog never expires.',
      at,
    );
  }
  for (const { physical, at } of definition.connections) {
    if (!physical) continue;
    const message =
      'A physical connection gets its tags from the wall clock. Here it takes only its delay, or one microstep.';
    reporter.report(codes.wallClock, message, at);
  }
}

function reportLeftOut({ definition, program, variables }: Reactor, reporter: Reporter): void {
  for (const { mutation, at } of definition.reactions) {
    if (mutation)
      reporter.report(
        codes.ignored,
        'A mutation runs as a reaction: the structure of the program stays as it is.',
        at,
      );
  }
  for (const declaration of definition.preambles.flatMap((code) =>
    program.evaluator.language.preamble(code),
  )) {
    if (declaration.kind !== 'effect') continue;
    reporter.report(
      codes.ignored,
      'This statement of a preamble is not run. Move it to a startup reaction.',
      declaration.at,
    );
  }
  for (const { name, cell, declaration } of variables.values()) {
    if (!cell.opaque) continue;
    reporter.report(
      codes.notLifted,
      `Cannot translate ${cell.opaque}, so '${name}' is left out.`,
      declaration?.at,
    );
  }
}
