// The toolbar and the keyboard. A button names its command in `data-command`.
import type { Camera } from './chart/camera.js';
import { byId, html } from './dom.js';
import { Player } from './player.js';
import { exactTime, parseTime } from './time-text.js';
import type { View } from './view.js';

const MOST_SUGGESTED = 200;

const KEYS = new Map(
  Object.entries({
    ArrowLeft: 'previous',
    ArrowRight: 'next',
    'Shift+ArrowLeft': 'previous-time',
    'Shift+ArrowRight': 'next-time',
    PageUp: 'back-far',
    PageDown: 'on-far',
    Home: 'first',
    End: 'last',
    ' ': 'play',
    '+': 'zoom-in',
    '=': 'zoom-in',
    '-': 'zoom-out',
    '0': 'fit',
    '[': 'pan-left',
    ']': 'pan-right',
    g: 'go',
    '/': 'filter',
    t: 'theme',
    c: 'enlarge-chart',
    s: 'enlarge-sequence',
    l: 'enlarge-timeline',
    Escape: 'restore',
    '?': 'help',
  }),
);

export function connectControls(view: View, cameras: Camera[]): void {
  const commands = new Map(Object.entries(commandsOf(view, cameras)));
  for (const button of document.querySelectorAll<HTMLElement>('[data-command]')) {
    button.addEventListener('click', (event) => {
      // After a click with the mouse, the space bar should not press the button again.
      if (event.detail > 0) button.blur();
      commands.get(button.dataset.command!)!();
    });
  }
  document.addEventListener('keydown', (event) => {
    const { key, target, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (target instanceof HTMLInputElement) {
      if (key === 'Escape') target.blur();
      return;
    }
    const pressesControl = key === ' ' && (target as Element).matches('button, summary');
    const name = (shiftKey && KEYS.get(`Shift+${key}`)) || KEYS.get(key);
    if (!name || ctrlKey || metaKey || altKey || pressesControl) return;
    if (key !== 'Escape') event.preventDefault();
    commands.get(name)!();
  });
  connectTime(view);
  connectFilter(view);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', ({ matches }) =>
    setTheme(view, matches),
  );
}

export function setTheme(view: View, isDark: boolean): void {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  view.announce('theme');
}

function commandsOf(view: View, cameras: Camera[]): Record<string, () => void> {
  const player = new Player(view);
  const { dataset } = document.body;
  const enlarge = (panel: string): void => {
    if (dataset.enlarged === panel || (panel === 'chart' && cameras.length === 0))
      delete dataset.enlarged;
    else dataset.enlarged = panel;
  };
  const edit = (id: string): void => {
    byId(id).focus();
    byId<HTMLInputElement>(id).select();
  };
  return {
    previous: () => view.step(-1),
    next: () => view.step(1),
    'previous-time': () => view.stepTime(-1),
    'next-time': () => view.stepTime(1),
    'back-far': () => view.step(-25),
    'on-far': () => view.step(25),
    first: () => view.goToReaction(view.reactions[0]),
    last: () => view.goToTime(view.trace.end),
    play: () => player.toggle(),
    'zoom-in': () => view.zoom(2),
    'zoom-out': () => view.zoom(0.5),
    fit: () => view.fit(),
    'pan-left': () => view.pan(-0.25),
    'pan-right': () => view.pan(0.25),
    'chart-in': () => cameras.forEach((camera) => camera.zoom(1.3)),
    'chart-out': () => cameras.forEach((camera) => camera.zoom(1 / 1.3)),
    'chart-fit': () => cameras.forEach((camera) => camera.fit()),
    go: () => edit('time'),
    filter: () => edit('filter'),
    theme: () => setTheme(view, document.documentElement.dataset.theme !== 'dark'),
    'enlarge-chart': () => enlarge('chart'),
    'enlarge-sequence': () => enlarge('sequence'),
    'enlarge-timeline': () => enlarge('timeline'),
    restore: () => delete dataset.enlarged,
    help: () => byId<HTMLDialogElement>('help').showModal(),
  };
}

function connectTime(view: View): void {
  const input = byId<HTMLInputElement>('time');
  const { reactions } = view.trace.data;
  view.follow(['cursor'], () => {
    const isOnReaction = view.trace.times[view.reaction] === view.time;
    input.value = exactTime(isOnReaction ? reactions[view.reaction][0] : view.time);
    input.removeAttribute('aria-invalid');
    const [done, all] = [view.reaction + 1, reactions.length].map((count) =>
      count.toLocaleString('en'),
    );
    byId('position').textContent = `reaction ${done} of ${all}`;
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter') return;
    const time = parseTime(input.value);
    if (time === undefined) return input.setAttribute('aria-invalid', 'true');
    view.goToTime(time);
    input.blur();
  });
}

function connectFilter(view: View): void {
  const input = byId<HTMLInputElement>('filter');
  const names = new Set(view.trace.listed.slice(0, MOST_SUGGESTED).map(({ name }) => name));
  byId('actor-names').append(...Array.from(names, (value) => html('option', { value })));
  input.addEventListener('input', () => {
    view.filter(input.value);
    input.setAttribute('aria-invalid', String(view.actors.length === 0));
  });
  input.addEventListener('keydown', ({ key }) => key === 'Enter' && input.blur());
}
