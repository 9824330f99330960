// Text becomes nodes and attribute values, and is never parsed as markup.
type Attributes = Record<string, string | number | undefined>;
type Child = Node | string | false | undefined;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Child[] = [],
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function classes(flags: Record<string, unknown>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
}

/** Calls `move` with each position of a pointer while its button is down, and the one before. */
export function onDrag(
  target: HTMLElement,
  move: (event: PointerEvent, before: PointerEvent) => void,
): void {
  let before: PointerEvent | undefined;
  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    move(event, (before = event));
  });
  target.addEventListener('pointermove', (event) => {
    if (!before) return;
    move(event, before);
    before = event;
  });
  target.addEventListener('lostpointercapture', () => (before = undefined));
}
