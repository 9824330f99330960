import {
  check,
  lowerCharts,
  toIdentifier,
  type Model,
  type OutputFile,
  type PluginContext,
} from '@mhub/core';
import { printModel } from '@mhub/syntax';

export function write(model: Model, { reporter }: PluginContext): OutputFile[] {
  // The printer needs the scopes of the names that lowering adds, so the result is checked again.
  const hasCharts = model.classes.some((declared) => declared.chart);
  const plain = hasCharts ? check(lowerCharts(model, reporter), reporter) : model;
  return plain ? [{ path: `${toIdentifier(model.name, 'model')}.m`, text: printModel(plain) }] : [];
}
