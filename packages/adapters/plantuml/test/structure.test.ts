import { typeName } from '@mhub/core';
import { expressionText, instancesOf } from '@mhub/syntax';
import { modelOf, read, uml } from './support.js';

const fieldsOf = ({ fields }) =>
  fields.map(
    ({ name, type, value }) =>
      `${name}: ${typeName(type)}${value ? ` = ${expressionText(value)}` : ''}`,
  );

const linksOf = (model) =>
  instancesOf(model).flatMap(({ name, links }) =>
    links.map(({ field, targets }) => `${name}.${field}=${targets.join()}`),
  );

test('members are read in the notations of UML and of C', async () => {
  const model = await modelOf(
    uml(`class Tür {
      +größe : Real = 1.5
      -- private --
      {static} unsigned short count
      names : List<String>
      int[3] digits
      +{abstract} open(in force : int, bool fast = true) : void
      long weigh()
    }
    Tür : -locked : bool = true`),
  );
  const [door] = model.classes;
  expect(fieldsOf(door)).toEqual([
    'größe: double = 1.5',
    'count: uint16',
    'names: array{string}',
    'digits: array{int64, 3}',
    'locked: bool = true',
  ]);
  const signature = ({ name, parameters, result }) => [name, parameters.length, typeName(result)];
  expect(door.functions.map(signature)).toEqual([
    ['open', 2, 'void'],
    ['weigh', 0, 'int64'],
  ]);
});

test.each([
  'class B extends A',
  'class B<T extends X> <<thing>> implements A',
  'class "B" as b #pink\nA <|-up- b',
  'class A\nB ..|> A',
  'package p {\nabstract A\n}\np.A ^-[#red]- B',
])('%j makes A the parent of B', async (body) => {
  const { classes } = await modelOf(uml(body));
  expect(classes.map((one) => [one.name, one.extends]).sort()).toEqual([
    ['A', undefined],
    ['B', ['A']],
  ]);
});

test.each([
  ['Car --> Wheel', ['wheel: Wheel']],
  ['Wheel <-- Car : spare', ['spare: Wheel']],
  ['Car *-- "4" Wheel', ['wheel: array{Wheel}']],
  ['Car "1" o-r-> "0..* -wheels" Wheel : rolls on >', ['wheels: array{Wheel}']],
  ['Car [key] -left> "1"/"front" Wheel [[https://example.invalid]]', ['front: Wheel']],
  ['Car ..> Wheel', []],
  ['Car -[hidden]- Wheel', []],
])('%s gives Car the fields %j', async (line, fields) => {
  expect(fieldsOf((await modelOf(uml(`class Car\nclass Wheel\n${line}`))).classes[0])).toEqual(
    fields,
  );
});

test('classes of one name in different packages are different classes', async () => {
  const { classes } = await modelOf(
    uml('package a {\nclass List\n}\npackage b {\nclass List\na.List <|-- List\n}'),
  );
  expect(classes.map((one) => [one.name, one.extends])).toEqual([
    ['List', undefined],
    ['List_2', ['List']],
  ]);
});

test('a parent that M could not take is left out, with a warning', async () => {
  const { model, codes } = await read(
    uml('A : run()\nB : run()\nclass C implements A, B\nC <|-- C'),
  );
  expect(model.classes.find(({ name }) => name === 'C').extends).toEqual(['A']);
  expect(codes).toEqual(['plantuml-skipped-member', 'plantuml-skipped-member']);
});

test('an attribute or a slot without a type has that of its value', async () => {
  const model = await modelOf(
    uml('class A {\nlabel = "x"\n}\nobject b {\ncity = New York\nsize = 2.5\n}'),
  );
  expect(model.classes.map(fieldsOf)).toEqual([
    ['label: string = "x"'],
    ['city: string', 'size: double'],
  ]);
  expect(instancesOf(model)[0].slots.map(({ value }) => expressionText(value))).toEqual([
    '"New York"',
    '2.5',
  ]);
});

test('an association that contradicts an attribute is reported', async () => {
  const { codes } = await read(uml('class B\nclass C\nA : peer : B\nA --> C : peer'));
  expect(codes).toEqual(['plantuml-skipped-member']);
});

test('what M cannot hold is reported', async () => {
  const { codes } = await read(uml('class A {\nhandle : FILE*\nA(size)\n}\nA ..> B'));
  expect(codes).toEqual([
    'plantuml-unknown-type',
    'plantuml-skipped-member',
    'plantuml-no-behaviour',
  ]);
});

test('links pass through ports, sockets and interfaces', async () => {
  const model = await modelOf(
    uml(
      'component A {\nportout out\n}\ncomponent B {\nportin in\n[Inner]\n}\n() Bus\nout --> in\nin --> [Inner]\nB -( Bus\nBus - [C]',
    ),
  );
  expect(linksOf(model)).toEqual(['A.out=Inner', 'B.bus=C']);
});

test('a machine finds its class whatever the spelling, and can name another machine', async () => {
  const model = await modelOf(
    uml('class TrafficLight {\ncycles : int\n}', '') +
      uml('[*] --> A\nA : tick / cycles++; send note to Log', 'traffic_light_states') +
      uml('[*] --> B\nB : note / seen++', 'Log'),
  );
  expect(model.classes.map(({ name }) => name)).toEqual(['TrafficLight', 'Log']);
  expect(linksOf(model)).toEqual(['trafficLight.Log=log']);
});

test.each(['this is nonsense', 'class as B'])('%j is an error', async (line) => {
  const { errors } = await read(uml(`class A\n${line}`));
  expect(errors).toMatchObject([{ code: 'plantuml-syntax', line: 3 }]);
});
