export { countChart, type ChartCount } from './count.js';
export { lowerCharts, type ChartOptions } from './lower.js';
export { checkChartStructure } from './structure.js';
