import type { Notice, PageData } from '../data.js';
import { ChartPanel } from './chart/chart-panel.js';
import { connectControls, setTheme } from './controls.js';
import { byId, html } from './dom.js';
import { showOutput } from './output.js';
import { Sequence } from './sequence.js';
import { exactTime } from './time-text.js';
import { Timeline } from './timeline/timeline.js';
import { Trace } from './trace.js';
import { showVariables } from './variables.js';
import { View } from './view.js';

/** A drawing beyond this, in pixels, gets most of the page. */
const LARGE_CHART = { width: 900, height: 640 };

function noticeElement({ kind, text, details = [], stimuli }: Notice): HTMLElement {
  return html('div', { class: `notice ${kind}` }, [
    html('div', { class: 'words' }, [
      html('p', {}, [text]),
      ...details.map((line) => html('pre', {}, [line])),
    ]),
    stimuli && html('details', {}, [html('summary', {}, ['Stimuli']), html('pre', {}, [stimuli])]),
  ]);
}

function introduce({ data, actors }: Trace): void {
  const count = actors.filter((actor) => actor.class).length;
  document.title = `${data.title} · mhub`;
  byId('title').textContent = data.title;
  byId('summary').textContent =
    `${count.toLocaleString('en')} ${count === 1 ? 'actor' : 'actors'} · ${exactTime(data.end)}`;
  byId('notices').append(...data.notices.map(noticeElement));
}

function layoutFor({ classes, runs, actors }: PageData): string {
  const drawings = classes.flatMap(({ drawing }) => drawing ?? []);
  if (drawings.length === 0) return actors.length > 3 ? 'many-actors' : 'few-actors';
  const isLarge = drawings.some(
    ({ width, height }) => width > LARGE_CHART.width || height > LARGE_CHART.height,
  );
  return isLarge || runs.length > 1 ? 'large-chart' : 'small-chart';
}

const data = JSON.parse(byId('data').textContent) as PageData;
const view = new View(new Trace(data));
const runsWithCharts = new Set(
  view.trace.actors.filter((actor) => actor.class?.drawing).map(({ run }) => run),
);
document.body.dataset.layout = layoutFor(data);
document.body.classList.toggle(
  'silent',
  !data.reactions.some((row) => row[7]?.out ?? row[7]?.calls),
);
setTheme(view, matchMedia('(prefers-color-scheme: dark)').matches);
introduce(view.trace);
view.goToTime(Number(data.focus ?? 0));

new Timeline(view);
new Sequence(view);
showVariables(view);
showOutput(view);
connectControls(
  view,
  Array.from(runsWithCharts, (run) => new ChartPanel(view, run).camera),
);
