import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PATIENCE_MS = 120_000;

let browser;
let opened = [];

beforeAll(async () => {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.MHUB_CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error('No chromium on the PATH. Set MHUB_CHROMIUM.');
  browser = await chromium.launch({ executablePath, args: FLAGS, timeout: PATIENCE_MS });
});

afterAll(() => browser?.close());

/** Every page of every test is held to this: a clean console, and no request but its own. */
afterEach(async () => {
  const pages = opened;
  opened = [];
  for (const { page, url, requests, complaints } of pages) {
    await painted(page);
    await page.close();
    expect({ requests, complaints }).toEqual({ requests: [url], complaints: [] });
  }
});

export async function open(path, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
  const watch = { page, url: pathToFileURL(path).href, requests: [], complaints: [] };
  opened.push(watch);
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('request', (request) => watch.requests.push(request.url()));
  page.on('console', (message) => watch.complaints.push(message.text()));
  page.on('pageerror', (error) => watch.complaints.push(error.message));
  await page.goto(watch.url);
  await painted(page);
  return page;
}

export const painted = (page) =>
  page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');

export const texts = (page, selector) => page.locator(selector).allTextContents();

export async function goTo(page, time) {
  await page.fill('#time', time);
  await page.press('#time', 'Enter');
}

/** The rows of the panel of variables: an actor with its states, or a variable with its value. */
export async function variables(page) {
  const [names, values] = [
    await texts(page, '#variables .name'),
    await texts(page, '#variables .value'),
  ];
  return names.map((name, row) => `${name}: ${values[row]}`);
}

export const activeStates = (page, within = '') =>
  texts(page, `${within} .chart .figure.active > .name`);

/** Red, green, blue and alpha down the timeline. Read from a copy, since Chromium warns of reading a canvas twice. */
export const pixelColumn = (page, x) =>
  page.evaluate(`(() => {
    const canvas = document.querySelector('canvas');
    const copy = new OffscreenCanvas(1, canvas.height).getContext('2d');
    copy.drawImage(canvas, ${-Math.round(x)}, 0);
    const { data } = copy.getImageData(0, 0, 1, canvas.height);
    return Array.from({ length: canvas.height }, (_, y) => [...data.slice(4 * y, 4 * y + 4)]);
  })()`);
