import { limitPassed, type Limits } from '@mhub/core';
import { reportDoubtfulEvent } from '@mhub/syntax';
import { classifyBars, mergeForks, regionsFromForks } from './forks.js';
import {
  readBranchLabels,
  reportMissingStarts,
  settleFallbacks,
  settleKinds,
  settleStarts,
} from './pseudostates.js';
import { unboxRegions, unframe } from './regions.js';
import type { Sketch } from './sketch.js';
import { applyStateSmith } from './statesmith.js';
import { readEventlessMoves } from './unlabelled.js';

/** Changes a sketch until each of its parts has one counterpart in a chart. */
export function settle(sketch: Sketch, limits: Limits): void {
  unframe(sketch);
  unboxRegions(sketch);
  if (sketch.semantics === 'scxml') mergeForks(sketch);
  if (!sketch.isExact) guessIntent(sketch);
  checkDepth(sketch, limits);
  readEventlessMoves(sketch);
}

function guessIntent(sketch: Sketch): void {
  settleKinds(sketch);
  classifyBars(sketch);
  readBranchLabels(sketch);
  if (sketch.isStateSmith) applyStateSmith(sketch);
  else sketch.moves.sort((a, b) => (a.label.rank ?? Infinity) - (b.label.rank ?? Infinity) || 0);
  settleFallbacks(sketch);
  settleStarts(sketch);
  reportMissingStarts(sketch);
  regionsFromForks(sketch);
  reportDoubtfulEvents(sketch);
}

/** A name in quotes is meant as it stands. */
function reportDoubtfulEvents({ moves, reporter }: Sketch): void {
  for (const { label, synthetic, at } of moves) {
    if (synthetic || label.trigger.startsWith('"')) continue;
    for (const cue of label.cues) {
      if (cue.kind === 'event') reportDoubtfulEvent(cue.name, at, reporter);
    }
  }
}

/** Forks that are never joined nest ever deeper. */
function checkDepth({ root }: Sketch, limits: Limits): void {
  let level = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > limits.nesting) {
      throw limitPassed(limits, 'nesting', 'The depth of states', level[0].at);
    }
    level = level.flatMap((node) => node.areas.flatMap((area) => area.nodes));
  }
}
