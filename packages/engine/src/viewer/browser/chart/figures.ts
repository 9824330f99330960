// A laid-out chart as SVG. What stands for a state or a transition has its marks in `data-marks`.
import { CHART_TEXT, type Arrow, type Drawing, type Figure, type TextLine } from '../../data.js';
import { svg } from '../dom.js';

const CORNER = 7;
const HEAD = 8;

export function chartElement({ figures, arrows }: Drawing): SVGGElement {
  return svg('g', {}, [...figures.map(figureElement), ...arrows.map(arrowElement)]);
}

function figureElement(figure: Figure): SVGElement {
  const { kind, name, mark, composite, x, y, caption } = figure;
  const attributes = {
    class: `figure ${kind}${composite ? ' composite' : ''}`,
    'data-marks': mark,
    transform: `translate(${x} ${y})`,
  };
  return svg('g', attributes, [
    name !== '' && svg('title', {}, [name]),
    ...(kind === 'state'
      ? stateParts(figure)
      : kind === 'region'
        ? regionParts(figure)
        : symbolParts(figure)),
    caption && svg('text', { class: 'detail', x: caption.x - x, y: caption.y - y + 11 }, [name]),
  ]);
}

function stateParts({ name, lines, width, height, composite }: Figure): SVGElement[] {
  const { header, inset, line } = CHART_TEXT;
  const place = composite ? { x: inset } : { x: width / 2, 'text-anchor': 'middle' };
  return [
    svg('rect', { class: 'body', width, height, rx: 9 }),
    svg('text', { class: 'name', y: 20, ...place }, [name]),
    ...(lines.length > 0 ? [svg('path', { class: 'rule', d: `M0 ${header - 0.5}H${width}` })] : []),
    ...lines.map((each, row) => lineElement(each, inset, header + (row + 1) * line)),
  ];
}

function regionParts({ name, width, height }: Figure): SVGElement[] {
  return [
    svg('rect', { class: 'body', width, height, rx: 4 }),
    svg('text', { class: 'detail', x: CHART_TEXT.inset, y: 16 }, [name]),
  ];
}

function symbolParts({ kind, width, height }: Figure): SVGElement[] {
  const r = width / 2;
  const circle = (style: string, radius = r): SVGElement =>
    svg('circle', { class: style, cx: r, cy: r, r: radius });
  const cross = (reach: number): SVGElement =>
    svg('path', {
      class: 'stroke',
      d: `M${r - reach} ${r - reach}L${r + reach} ${r + reach}M${r + reach} ${r - reach}L${r - reach} ${r + reach}`,
    });
  switch (kind) {
    case 'final':
      return [circle('body'), circle('solid', r - 4.5)];
    case 'choice':
      return [svg('path', { class: 'body', d: `M${r} 0L${width} ${r}L${r} ${height}L0 ${r}z` })];
    case 'fork':
    case 'join':
      return [svg('rect', { class: 'solid', width, height, rx: 2 })];
    case 'shallowHistory':
    case 'deepHistory':
      return [
        circle('body'),
        svg('text', { class: 'detail', x: r, y: r + 4, 'text-anchor': 'middle' }, [
          kind === 'deepHistory' ? 'H*' : 'H',
        ]),
      ];
    case 'entryPoint':
      return [circle('body')];
    case 'exitPoint':
      return [circle('body'), cross(r * 0.7)];
    case 'terminate':
      return [cross(r * 0.8)];
    default:
      return [circle('solid')];
  }
}

function lineElement({ text, full, mark }: TextLine, x: number, y: number): SVGElement {
  return svg('text', { class: 'detail', x, y, 'data-marks': mark }, [
    text,
    full && svg('title', {}, [full]),
  ]);
}

function arrowElement({ points, marks, label }: Arrow): SVGElement {
  const lines = label?.lines.map((each, row) =>
    lineElement(each, label.x + 3, label.y + 11 + row * CHART_TEXT.line),
  );
  return svg('g', { class: 'arrow', 'data-marks': marks.join(' ') }, [
    ...(points.length > 1
      ? [svg('path', { class: 'line', d: rounded(points) }), head(points)]
      : []),
    ...(lines ?? []),
  ]);
}

function rounded(points: Arrow['points']): string {
  const towards = ([x, y]: number[], [toX, toY]: number[]): string => {
    const share = Math.min(CORNER / Math.hypot(toX - x, toY - y), 0.5);
    return `${x + (toX - x) * share} ${y + (toY - y) * share}`;
  };
  const parts = points.map((point, at) => {
    if (at === 0 || at === points.length - 1) return `${at === 0 ? 'M' : 'L'}${point.join(' ')}`;
    return `L${towards(point, points[at - 1])}Q${point.join(' ')} ${towards(point, points[at + 1])}`;
  });
  return parts.join('');
}

function head(points: Arrow['points']): SVGElement {
  const [x, y] = points.at(-1)!;
  const [fromX, fromY] = points.findLast((point) => point[0] !== x || point[1] !== y) ?? [x, y];
  const angle = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  const d = `M0 0l${-HEAD} ${-HEAD / 2}v${HEAD}z`;
  return svg('path', { class: 'head', d, transform: `translate(${x} ${y}) rotate(${angle})` });
}
