import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, loadText, run } from '@mhub/cli';
import { roundTrip } from '@mhub/cli/testing';
import { printModel } from '@mhub/syntax';

const door = readFileSync(join(__dirname, '../../../../examples/door.xmi'), 'utf8');
const fromM = (text) => loadText(text, { from: 'm' });
const exported = async (model) => (await generate(model, 'uml'))[0].text;
const outcome = async (text, stimuli) =>
  run(await loadText(text, { from: 'uml' }), { stimuli, until: '1s' });

const RELAY = `
  def Node class[actor] {
    var next: array{Node};
    var[state] weight: int = 1;
    do pass(sum: int) { println("\${self} \${sum + weight}"); foreach (var peer in values(next)) peer!pass(sum + weight); }
  };
  main { var a = Node(next: [b, c]); var b = Node(weight: 10); var c = Node(); }`;

test('M comes back as it was, with its properties, annotations, documentation and requirements', async () => {
  const model = await fromM(`
    /// How fast.
    def Speed int32;
    def Gear enum { low, high = 5, top };
    def[name: "car part"] Part record { mass: double = 1.5; tags: map{string, list{bool}}; };
    const LIMIT: Speed = 90;
    external function horn(times: int): bool;
    function half(value: Speed): double { return value / 2; }
    /// A car.
    def Car class[actor] {
      @unit{= km/h =}
      var[input, min: 0, max: 200] speed: Speed;
      var[state] gear: Gear = Gear.top;
      var parts: array{Part, 2};
      var seen: set{char};
      const plate: string = "a<b> & \\"c\\"\\n";
      do[every(1s), private] look { if (speed > LIMIT) horn(1); }
      do[on(gear == Gear.low)] shift { gear = Gear.high; }
    };
    main { var car = Car(gear: Gear.low); }
    @always[name: "legal"]{= car.speed <= 200 =};
    @reachable{= car.gear == Gear.high =};`);
  const { back, first, second } = await roundTrip(model, 'uml');
  const withoutPreludeAliases = (one) => printModel(one).replace(/\bint64\b/g, 'int');
  expect(withoutPreludeAliases(back)).toBe(withoutPreludeAliases(model));
  expect(second).toEqual(first);
});

test('comments carry no meaning', async () => {
  const text = await exported(await loadText(door));
  const bare = text.replace(/<ownedComment[^]*?<\/ownedComment>/g, '');
  expect(bare).not.toBe(text);
  expect((await outcome(bare, ['lock', 'push'])).trace).toEqual(
    (await outcome(door, ['lock', 'push'])).trace,
  );
});

test('editing an arrow changes the model', async () => {
  const text = await exported(await loadText(door));
  const edited = text.replace(/(target="[^"]*\.)Open"/, '$1Locked"');
  expect((await outcome(text, ['push'])).final.actors.door.states).toEqual(['Open']);
  expect((await outcome(edited, ['push'])).final.actors.door.states).toEqual(['Locked']);
});

test('main is parts, slots and connectors, and editing those changes the model', async () => {
  const text = await exported(await fromM(RELAY));
  expect((await outcome(text, ['a!pass(0)'])).out).toBe('a 1\nb 11\nc 2\n');
  const edited = text
    .replace(' role="model-main.c"', ' role="model-main.b"')
    .replace('value="10"', 'value="20"');
  expect((await outcome(edited, ['a!pass(0)'])).out).toBe('a 1\nb 21\nb 21\n');
});

test('a main that does more is a behaviour', async () => {
  const model = await fromM(
    RELAY.replace(/main \{.*/, 'main { var i = 0; while (i++ < 2) Node(weight: i)!pass(0); }'),
  );
  expect((await outcome(await exported(model), [])).out).toBe('Node#1 1\nNode#2 2\n');
});

test('a chart drawn into the machine of plain handlers is an error, not a silent change', async () => {
  const text = (await exported(await fromM(RELAY))).replace(' kind="internal"', '');
  await expect(loadText(text, { from: 'uml' })).rejects.toMatchObject({
    diagnostics: [{ code: 'uml-convention' }],
  });
});

test('a name that XML cannot hold is refused', async () => {
  const model = await fromM(RELAY);
  model.classes[0].sourceName = 'bell\u0007';
  await expect(generate(model, 'uml')).rejects.toMatchObject({
    diagnostics: [{ code: 'xmi-character' }],
  });
});
