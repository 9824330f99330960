import { info } from '@mhub/cli';
import { action, arrow, classifier, element, machine, on, play, state, xmi } from './support.js';

const version1 = (exporter, model, after = '') => `<XMI xmi.version="1.1">
  <XMI.header><XMI.documentation><XMI.exporter>${exporter}</XMI.exporter></XMI.documentation></XMI.header>
  <XMI.content><UML:Model xmi.id="m" name="Test"><UML:Namespace.ownedElement>${model}</UML:Namespace.ownedElement></UML:Model></XMI.content>${after}</XMI>`;

test('Enterprise Architect: local means external, triggers name events, and operations are actions', async () => {
  const entry = element(
    'entry:Behavior',
    {},
    ['first();', 'second();'].map((name) => element('ownedOperation', { name })),
  );
  const trigger = element(
    'nestedClassifier:Trigger#t',
    { name: 'again' },
    element('event:SignalEvent', {}, element('signal', { 'xmi:idref': 's' })),
  );
  const loop = element(
    'transition',
    { kind: 'local', source: 'A', target: 'A' },
    element('trigger', { 'xmi:idref': 't' }),
  );
  const contents = [
    element('packagedElement:Signal#s', { name: 'sigType' }),
    classifier('C', trigger, machine('M', state('A', entry), loop)),
  ];
  const { calls } = await play(xmi(contents, { exporter: 'Enterprise Architect' }), ['again']);
  expect(calls).toEqual(['first()', 'second()', 'first()', 'second()']);
});

test('Enterprise Architect, XMI 1.1: tagged values give kinds and nesting', async () => {
  const tags = (all) =>
    `<UML:ModelElement.taggedValue>${Object.entries(all)
      .map(([tag, value]) => `<UML:TaggedValue tag="${tag}" value="${String(value)}"/>`)
      .join('')}</UML:ModelElement.taggedValue>`;
  const vertex = (id, type, all) =>
    `<UML:${type} xmi.id="${id}" name="${id}">${tags(all)}</UML:${type}>`;
  const plain = (id, owner) => vertex(id, 'SimpleState', { ea_stype: 'State', owner });
  const model = `<UML:Class name="EARootClass" xmi.id="root"/>
    <UML:ActivityModel xmi.id="all" name="ActivityModel"><UML:StateMachine.transitions>
      <UML:Transition xmi.id="t1" source="start" target="On"/>
      <UML:Transition xmi.id="t2" source="Dim" target="end">
        <UML:Transition.trigger><UML:Event name="off"/></UML:Transition.trigger>
        <UML:Transition.effect><UML:ActionSequence><UML:ActionSequence.action><UML:UninterpretedAction name="fade"/></UML:ActionSequence.action></UML:ActionSequence></UML:Transition.effect>
      </UML:Transition></UML:StateMachine.transitions>
      <UML:StateMachine.top><UML:CompositeState xmi.id="top" name="{top}"><UML:CompositeState.substate>
        ${plain('Spare', 'sm')}${plain('Dim', 'On')}${plain('On', 'sm')}
        ${vertex('start', 'PseudoState', { ea_stype: 'StateNode', ea_ntype: 3, owner: 'sm' })}
        ${vertex('end', 'PseudoState', { ea_stype: 'StateNode', ea_ntype: 4, owner: 'sm' })}
      </UML:CompositeState.substate></UML:CompositeState></UML:StateMachine.top></UML:ActivityModel>
    <UML:StateMachine xmi.id="sm" name="Life">${tags({ owner: 'lamp' })}</UML:StateMachine><UML:Class xmi.id="lamp" name="Lamp"/>`;
  const { trace } = await play(version1('Enterprise Architect', model), ['off']);
  expect(trace).toMatchObject([
    { actor: 'lamp', states: ['On', 'Dim'] },
    { states: ['end'], calls: ['fade()'] },
  ]);
});

test('XMI 1.0 writes every property as an element', async () => {
  const machines = 'Behavioral_Elements.State_Machines';
  const tag = (name, inside, attributes = '') =>
    `<${machines}.${name}${attributes}>${inside}</${machines}.${name}>`;
  const name = (text) =>
    `<Foundation.Core.ModelElement.name>${text}</Foundation.Core.ModelElement.name>`;
  const end = (role, id) => tag(`Transition.${role}`, tag('StateVertex', '', ` xmi.idref="${id}"`));
  const vertices =
    tag('State', name('Spare'), ' xmi.id="a"') +
    tag('State', name('Ready'), ' xmi.id="b"') +
    tag('Pseudostate', tag('Pseudostate.kind', '', ' xmi.value="initial"'), ' xmi.id="i"');
  const model = tag(
    'StateMachine',
    tag('StateMachine.top', tag('CompositeState', tag('CompositeState.subvertex', vertices))) +
      tag('StateMachine.transitions', tag('Transition', end('source', 'i') + end('target', 'b'))),
  );
  expect((await play(version1('Novosoft', model))).states).toEqual(['Ready']);
});

test('StarUML: a named any-event is that event, and guards are encoded attributes', async () => {
  const event = (role) => element(`${role}:AnyReceiveEvent#e`, { name: 'go%20on' });
  const transition = arrow(
    'A',
    'B',
    event('ownedMember'),
    element('trigger:Trigger#t', { event: 'e' }),
    event('trigger'),
    element('guard:Constraint', { specification: 'n%20%3E%201' }),
  );
  const text = xmi(machine('M', state('A'), state('B'), transition), { exporter: 'StarUML' });
  expect((await play(text, ['"go on"'])).states).toEqual(['A']);
  expect((await play(text, ['n = 2', '"go on"'])).states).toEqual(['B']);
});

test('Visual Paradigm: loose states get a machine, and final is a kind', async () => {
  const contents = [
    element('ownedMember:State#A', { name: 'A' }),
    element('ownedMember:Pseudostate#end', { name: 'End', kind: 'final' }),
    element('ownedMember:StateMachine', {}, element('region', {}, arrow('A', 'end', on('stop')))),
  ];
  const { model, states } = await play(xmi(contents, { exporter: 'Visual Paradigm' }), ['stop']);
  expect([info(model).charts, states]).toEqual([
    [{ name: 'Test', states: ['A', 'End'], transitions: 1 }],
    ['End'],
  ]);
});

test('Modelio: machines that arrows join are one', async () => {
  const text = `<uml:Model xmlns:uml="http://www.eclipse.org/uml2/3.0.0/UML"><eAnnotations source="Objing"/>
    ${machine('One', state('A'), arrow('A', 'B', on('go')))}${machine('Two', state('B'))}</uml:Model>`;
  expect((await play(text, ['go'])).actors).toEqual({ one: { states: ['B'], vars: {} } });
});

test('Umbrello: the diagram is the machine', async () => {
  const diagram = `<XMI.extensions><diagrams><diagram xmi.id="d" name="Phone" type="5"><widgets>
    <statewidget xmi.id="b" statename="Ringing" statetype="1"><Activities><Activity name="entry / buzz"/><Activity name="mute / hush"/></Activities></statewidget>
    <statewidget xmi.id="a" statename="Idle" statetype="1"/><statewidget xmi.id="i" statetype="0"/></widgets><associations>
    <assocwidget widgetaid="i" widgetbid="a" type="514"/>
    <assocwidget widgetaid="a" widgetbid="b" type="514"><floatingtext text="call(line) [line &gt; 0] / show(line)"/></assocwidget>
    </associations></diagram></diagrams></XMI.extensions>`;
  const { calls } = await play(version1('umbrello uml modeller', '', diagram), [
    'call(0)',
    'call(2)',
    'mute',
  ]);
  expect(calls).toEqual(['show(2)', 'buzz()', 'hush()']);
});

test('Rhapsody: macros send events and ask for states', async () => {
  const kick = action('entry', 'if (IS_IN(A)) GEN(evLevel(4));');
  const text = xmi(
    machine(
      'M',
      state('A', kick),
      state('B'),
      arrow('A', 'B', on('evLevel(int n)'), action('effect', 'show(params->n);')),
    ),
    { exporter: 'Rhapsody' },
  );
  expect(await play(text)).toMatchObject({ states: ['B'], calls: ['show(4)'] });
});

test('Cameo: its helper sends signals and asks for states', async () => {
  const script = action(
    'entry',
    'if (ALH.inState(self, "A")) ALH.sendSignal("Signals::move on", self);',
  );
  const text = xmi(machine('M', state('A', script), state('B'), arrow('A', 'B', on('move on'))));
  expect((await play(text)).states).toEqual(['B']);
});

test('in the drafts of UML 2.0, a trigger is its own event', async () => {
  const trigger = element(
    'trigger:TimeTrigger',
    { isRelative: true },
    element('when:OpaqueExpression', { body: '4s' }),
  );
  const { trace } = await play(xmi(machine('M', state('A'), state('B'), arrow('A', 'B', trigger))));
  expect(trace.at(-1)).toMatchObject({ t: 4e9, states: ['B'] });
});
