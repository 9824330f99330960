// Charts of any size, each in three formats. A region is a list of states, of which the first is
// initial. A state has a name, regions, and arrows to states of its own region.
const range = (count) => Array.from({ length: count }, (_, index) => index);
const state = (name, arrows, regions = []) => ({ name, arrows, regions });

function ring(prefix, length, eventOf = () => 'next') {
  return range(length).map((index) =>
    state(`${prefix}${index}`, [{ event: eventOf(index), to: `${prefix}${(index + 1) % length}` }]),
  );
}

function nest(depth) {
  const [outer, other] = ring(`L${depth}S`, 2, () => `turn${depth}`);
  return [{ ...outer, regions: depth > 1 ? [nest(depth - 1)] : [] }, other];
}

export const CHARTS = {
  flat: (states) => ring('S', states),
  events: (events) => ring('S', events, (index) => `e${index}`),
  deep: nest,
  regions(count) {
    const regions = range(count).map((index) => ring(`R${index}S`, 2));
    return [state('All', [], regions)];
  },
  /** All arrows leave one state on one event. The arrow of number `count` is taken. */
  guards(count) {
    const arrows = range(count).map((index) => ({ event: 'next', to: `S${index}`, when: index }));
    const targets = range(count).map((index) => state(`S${index}`, [{ event: 'next', to: 'Hub' }]));
    return [state('Hub', arrows), ...targets];
  },
};

function scxml(top) {
  const arrow = ({ event, to, when }) =>
    `<transition event="${event}" target="${to}"${when === undefined ? '' : ` cond="count == ${when}"`}/>`;
  const region = (states) => states.map(element).join('\n');
  function element({ name, arrows, regions }) {
    const start = `id="${name}">${arrows.map(arrow).join('\n')}`;
    if (regions.length < 2) return `<state ${start}${regions.map(region).join('')}</state>`;
    const wrapped = regions.map(
      (each, index) => `<state id="${name}R${index}">${region(each)}</state>`,
    );
    return `<parallel ${start}${wrapped.join('\n')}</parallel>`;
  }
  return `<scxml xmlns="http://www.w3.org/2005/07/scxml" version="1.0">
<datamodel><data id="count" expr="0"/></datamodel>
${region(top)}
</scxml>
`;
}

function plantuml(top) {
  const declaration = ({ name, regions }) =>
    regions.length > 0
      ? `state ${name} {\n${regions.map(region).join('\n--\n')}\n}`
      : `state ${name}`;
  const arrowsOf = ({ name, arrows }) =>
    arrows.map(
      ({ event, to, when }) =>
        `${name} --> ${to} : ${event}${when === undefined ? '' : ` [count == ${when}]`}`,
    );
  const region = (states) =>
    [...states.map(declaration), `[*] --> ${states[0].name}`, ...states.flatMap(arrowsOf)].join(
      '\n',
    );
  return `@startuml\n${region(top)}\n@enduml\n`;
}

function uml(top) {
  const events = new Set();
  function transition(from, { event, to, when }) {
    events.add(event);
    const id = `${from}-${to}`;
    const guard = `<guard xmi:type="uml:Constraint" xmi:id="${id}-guard"><specification xmi:type="uml:OpaqueExpression" xmi:id="${id}-text"><body>count == ${when}</body></specification></guard>`;
    return `<transition xmi:id="${id}" source="${from}" target="${to}">${when === undefined ? '' : guard}<trigger xmi:id="${id}-trigger" event="${event}-event"/></transition>`;
  }
  const vertex = ({ name, regions }) =>
    `<subvertex xmi:type="uml:State" xmi:id="${name}" name="${name}">${regions.map(region).join('\n')}</subvertex>`;
  function region(states) {
    const first = states[0].name;
    return `<region xmi:type="uml:Region" xmi:id="${first}-region">
<subvertex xmi:type="uml:Pseudostate" xmi:id="${first}-initial"/>
<transition xmi:id="${first}-start" source="${first}-initial" target="${first}"/>
${states.map(vertex).join('\n')}
${states.flatMap(({ name, arrows }) => arrows.map((arrow) => transition(name, arrow))).join('\n')}
</region>`;
  }
  const machine = region(top);
  const signals = [...events].map(
    (event) => `<packagedElement xmi:type="uml:Signal" xmi:id="${event}" name="${event}"/>
<packagedElement xmi:type="uml:SignalEvent" xmi:id="${event}-event" signal="${event}"/>`,
  );
  return `<uml:Model xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" xmi:id="model" name="Model">
<packagedElement xmi:type="uml:StateMachine" xmi:id="machine" name="Machine">${machine}</packagedElement>
${signals.join('\n')}
</uml:Model>
`;
}

/** By the name of the adapter that reads them. */
export const CHART_WRITERS = { uml, plantuml, scxml };
