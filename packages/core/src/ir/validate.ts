import { codes } from '../codes.js';
import { Refusal } from '../diagnostics/reporter.js';
import generatedValidator from '../generated/validator.js';
import type { SourceFile } from '../plugin/contract.js';
import { DEFAULT_LIMITS, limitPassed, type Limits } from '../plugin/limits.js';
import { offsetOfPath, parseJson } from '../text/json.js';
import { LineIndex } from '../text/positions.js';
import type { Model } from './nodes.js';
import { IR_MAJOR, IR_VERSION } from './version.js';

interface SchemaError {
  instancePath: string;
  keyword: string;
  message: string;
  params: { additionalProperty?: string; tagValue?: unknown; allowedValues?: unknown[] };
}

const validator = generatedValidator as unknown as ((value: unknown) => boolean) & {
  errors: SchemaError[];
};

/** One level of a chart or of code takes up to this many levels of JSON. */
const JSON_LEVELS = 4;

/** Reads IR from its JSON text. Throws a `Refusal` at the first fault. It is still to be checked. */
export function parseIr(source: SourceFile, limits: Limits = DEFAULT_LIMITS): Model {
  const document = parseJson(source, codes.invalidIr);
  const start = { file: source.path, line: 1, column: 1 };
  if (isDeeperThan(document, (limits.nesting + 4) * JSON_LEVELS)) {
    throw limitPassed(limits, 'nesting', 'The nesting of this IR', start);
  }
  const version = (document as Partial<Model> | null)?.version;
  if (typeof version === 'string' && parseInt(version, 10) > IR_MAJOR) {
    const message = `This IR has version ${version}, and this mhub reads up to ${IR_VERSION}. Upgrade mhub, or import the source again.`;
    throw new Refusal(codes.newerIr, message, start);
  }
  const fault = schemaFault(document);
  if (!fault) return document as Model;
  const at = new LineIndex(source).at(offsetOfPath(source.text, fault.path));
  throw new Refusal(codes.invalidIr, `The IR breaks its schema: ${fault.message}`, at);
}

/** The first way in which a value is not IR, if any. */
export function schemaFault(value: unknown): { path: string[]; message: string } | undefined {
  if (validator(value)) return undefined;
  const [error] = validator.errors;
  const path = error.instancePath.split('/').slice(1);
  return { path, message: `${error.instancePath || 'the document'} ${describe(error)}` };
}

function describe({ keyword, message, params }: SchemaError): string {
  if (params.additionalProperty) return `has the unknown member '${params.additionalProperty}'.`;
  if (keyword === 'discriminator')
    return `has the unknown kind ${JSON.stringify(params.tagValue)}.`;
  if (params.allowedValues) return `must be one of ${params.allowedValues.join(', ')}.`;
  return keyword === 'pattern' ? `is not well formed: it ${message}.` : `${message}.`;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth === 0) return true;
  for (const key in value) {
    if (isDeeperThan((value as Record<string, unknown>)[key], depth - 1)) return true;
  }
  return false;
}
