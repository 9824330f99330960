// Models that are hard to draw. The toolchain test gives their diagrams to PlantUML.
import { ir, NameScope, types } from '@mhub/core';

/** Pieces of markup, of the preprocessor and of the notation of labels. */
export const HOSTILE = [
  ...String.raw`** // "" __ -- ~~ ~ <b> </b> <<local>> <U+0041> &#65; &lt; [[ ]] [*] {{ } {static} /' '/ ' " \ \n
    \\ %date() $x !include @enduml @startuml --> : :: / [ ] ( ) , . .* # = | « » “ after(5s) entry else all
    defer or 1. {id=x} title state __proto__ constructor é 状 😀`.split(/\s+/),
  ...' |  |\n|\r|\t|\0|\u00a0|\u2028|e\u0301|\ue100'.split('|'),
];

/** A machine in which the text names the class, a state, an event and the actor, and is printed. */
export function modelNamedBy(text) {
  const named = (...taken) => new NameScope().reserve(taken).declare(text);
  const [state, event, actor] = [named('start', 'Other'), named('go'), named('Box')];
  const print = ir.invoke('println', ir.string(text));
  const arrow = (source, targets, events, rest = {}) => ({
    kind: targets.length > 0 ? 'external' : 'internal',
    source,
    targets,
    triggers: events.map((name) => ({ kind: 'event', event: name })),
    ...rest,
  });
  const vertices = [
    { kind: 'initial', name: 'start' },
    { kind: 'state', ...state, entry: [print, print, print, print], doc: text },
    { kind: 'state', name: 'Other', defers: [event.name] },
  ];
  const guard = ir.binary(ir.name('word'), '==', ir.string(text));
  const transitions = [
    arrow('start', [state.name], []),
    arrow(state.name, [], [event.name], { guard: ir.not(guard), effect: [print] }),
    arrow(state.name, ['Other'], [event.name, 'go'], { guard, effect: [print] }),
  ];
  const chart = {
    semantics: 'uml',
    events: [event, { name: 'go' }].map((one) => ({ ...one, parameters: [] })),
    machine: { name: 'Box', sourceName: text, regions: [{ vertices }], transitions },
  };
  const fields = [
    ir.field('word', types.string, { value: ir.string(text), role: 'state', sourceName: text }),
  ];
  const handlers = [ir.handler('plain', [], [print], { sourceName: `${text}?` })];
  const made = ir.construct('Box', { word: ir.string(text) });
  return ir.model('hostile', {
    classes: [ir.actorClass('Box', { sourceName: text, fields, handlers, chart })],
    main: [{ ...ir.variable(actor.name, types.named('Box'), made), ...actor }],
  });
}
