import { Refusal, type AdapterContext, type Model, type SourceFile } from '@mhub/core';
import { codes } from './codes.js';
import { Outline } from './document/outline.js';
import { parseXml } from './document/xml.js';
import { Inference, STAGES } from './script/inference.js';
import { Parser } from './script/parse.js';
import { Translation } from './translation.js';

/** Types flow at least one assignment further in each pass. */
const MOST_PASSES = 60;

export function readScxml(source: SourceFile, context: AdapterContext): Model | undefined {
  const { reporter } = context;
  const errors = reporter.errorCount;
  try {
    const outline = new Outline(parseXml(source, context.limits), reporter);
    const model = translate(nameOf(outline, source), outline, context);
    return reporter.errorCount === errors ? model : undefined;
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
    return undefined;
  }
}

function nameOf({ root }: Outline, { path }: SourceFile): string {
  const stem = /([^/]+)\.(?:sc)?xml$/i.exec(path)?.[1];
  return root.attributes.get('name')?.trim() || stem || 'chart';
}

/** Translates the document again and again, until a pass learns nothing new about its types. */
function translate(name: string, outline: Outline, context: AdapterContext): Model {
  const inference = new Inference();
  const parser = new Parser();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    inference.hasGrown = inference.hasUnknowns = false;
    const translation = new Translation(name, outline, inference, parser, context);
    const model = translation.model();
    if (inference.hasGrown) continue;
    if (inference.hasUnknowns && inference.stage !== STAGES.at(-1)) {
      inference.stage = STAGES[STAGES.indexOf(inference.stage) + 1];
      continue;
    }
    for (const diagnostic of translation.reporter.diagnostics) context.reporter.add(diagnostic);
    return model;
  }
  const message =
    'The types of the data do not settle: a value may contain itself. Give each variable an initial value.';
  throw new Refusal(codes.type, message, outline.root.at);
}
