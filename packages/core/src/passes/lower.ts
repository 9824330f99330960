import { lowerCharts } from '../chart/index.js';
import { check } from '../check/index.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Model } from '../ir/nodes.js';
import { postponeForwardReferences } from './forward-references.js';
import { instantiateGenerics } from './generics.js';
import { copyInherited, heirsOfCharts } from './inheritance.js';
import { resolvePrelude } from './prelude.js';

export interface LowerOptions {
  /** Marks where a transition fires while another on its level is enabled, for verification. */
  conflicts?: boolean;
}

/**
 * Checked IR to the plain M that executable and verification targets take, checked again. A pass
 * that has nothing to do gives its input back, so that a plain model is not copied.
 */
export function lower(
  checked: Model,
  reporter: Reporter,
  options: LowerOptions = {},
): Model | undefined {
  const errorsBefore = reporter.errorCount;
  // A chart's class gets its copies first, so that lowering avoids their names. The classes that
  // inherit a chart get theirs afterwards, from its lowered form.
  const heirs = heirsOfCharts(checked);
  let model = copyInherited(checked, reporter, (name) => !heirs.has(name));
  if (model?.classes.some((declaration) => declaration.chart)) {
    model = lowerCharts(model, reporter, options);
    model = copyInherited(model, reporter, (name) => heirs.has(name));
  }
  if (!model || reporter.errorCount > errorsBefore) return undefined;
  model = postponeForwardReferences(instantiateGenerics(resolvePrelude(model)), reporter);
  if (reporter.errorCount > errorsBefore) return undefined;
  return model === checked ? model : check(model, reporter);
}
