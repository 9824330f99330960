import { largeModel } from '../cases/large-xmi.js';
import { CHART_WRITERS, CHARTS } from '../models/charts.js';
import * as crowds from '../models/crowds.js';

const CHART_SIZES = { flat: 1000, events: 1000, deep: 15, regions: 200, guards: 200 };

/** The three formats give nearly the same IR, so one of them stands for all after the import. */
const charts = Object.entries(CHART_SIZES).flatMap(([shape, size]) =>
  Object.entries(CHART_WRITERS).map(([format, write]) => ({
    name: `chart-${shape}`,
    format,
    size,
    text: (count) => write(CHARTS[shape](count)),
    reach: { uml: 'generators', scxml: 'simulator', plantuml: 'import' }[format],
  })),
);

const input = (name, format, size, text, reach) => ({ name, format, size, text, reach });

/** `size` is the smaller of the two, and `reach` says how far along the pipeline an input goes. */
export const INPUTS = [
  ...charts,
  input('file', 'uml', 500_000, largeModel, 'generators'),
  input('actors', 'm', 2000, crowds.mActors, 'generators'),
  input('classes', 'm', 200, crowds.mClasses, 'generators'),
  input('run', 'm', 1_000_000, crowds.mEvents, 'simulator'),
  input('actors', 'pdevs', 2000, crowds.devsActors, 'simulator'),
  input('deep', 'pdevs', 35, crowds.devsDeep, 'simulator'),
  input('guards', 'pdevs', 200, crowds.devsGuards, 'simulator'),
  input('bank', 'lf', 2000, crowds.lfBank, 'simulator'),
  input('pipeline', 'lf', 500, crowds.lfPipeline, 'simulator'),
];
