import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SIZE = 50_000_000;
const STATES = 40;
const SIGNALS = 50;

/** As long as those of Papyrus. */
const id = (...key) => `_${createHash('md5').update(key.join(' ')).digest('base64url')}`;

function opaque(role, type, key, text) {
  return `<${role} xmi:type="uml:${type}" xmi:id="${id(key, role)}">
            <language>C</language>
            <body>${text}</body>
          </${role}>`;
}

/** One in four transitions has a guard, and one in four an effect. */
function transition(machine, number) {
  const key = `${machine} transition ${number}`;
  const [source, target] = [number, (number + 1) % STATES].map((state) => id(machine, state));
  const hasGuard = number % 4 === 0;
  const guard = `<ownedRule xmi:type="uml:Constraint" xmi:id="${id(key, 'guard')}">
          ${opaque('specification', 'OpaqueExpression', key, `count &lt; ${machine + number}`)}
          </ownedRule>`;
  const effect = opaque('effect', 'OpaqueBehavior', key, `count += ${number}; report(count);`);
  return `
        <transition xmi:type="uml:Transition" xmi:id="${id(key)}"${hasGuard ? ` guard="${id(key, 'guard')}"` : ''} source="${source}" target="${target}">
          ${hasGuard ? guard : ''}${number % 4 === 2 ? effect : ''}
          <trigger xmi:type="uml:Trigger" xmi:id="${id(key, 'trigger')}" event="${id('event', (machine + (number % 8)) % SIGNALS)}"/>
        </transition>`;
}

function activeClass(machine) {
  const numbers = Array.from({ length: STATES }, (_, number) => number);
  const states = numbers.map(
    (number) => `
        <subvertex xmi:type="uml:State" xmi:id="${id(machine, number)}" name="State${number}"/>`,
  );
  return `
  <packagedElement xmi:type="uml:Class" xmi:id="${id(machine, 'class')}" name="Unit${machine}" isActive="true">
    <ownedAttribute xmi:type="uml:Property" xmi:id="${id(machine, 'count')}" name="count">
      <type xmi:type="uml:PrimitiveType" href="pathmap://UML_LIBRARIES/UMLPrimitiveTypes.library.uml#Integer"/>
    </ownedAttribute>
    <ownedBehavior xmi:type="uml:StateMachine" xmi:id="${id(machine, 'machine')}" name="Machine${machine}">
      <region xmi:type="uml:Region" xmi:id="${id(machine, 'region')}" name="Region1">
        <transition xmi:type="uml:Transition" xmi:id="${id(machine, 'start')}" source="${id(machine, 'initial')}" target="${id(machine, 0)}"/>${numbers.map((number) => transition(machine, number)).join('')}
        <subvertex xmi:type="uml:Pseudostate" xmi:id="${id(machine, 'initial')}"/>${states.join('')}
      </region>
    </ownedBehavior>
  </packagedElement>`;
}

/** Nothing but machines: a real file of this size is mostly diagrams, which cost less. */
export function largeModel(size) {
  const parts = [];
  for (let number = 0; number < SIGNALS; number++) {
    parts.push(`
  <packagedElement xmi:type="uml:Signal" xmi:id="${id('signal', number)}" name="signal${number}"/>
  <packagedElement xmi:type="uml:SignalEvent" xmi:id="${id('event', number)}" signal="${id('signal', number)}"/>`);
  }
  for (let length = 0; length < size; length += parts.at(-1).length) {
    parts.push(activeClass(parts.length));
  }
  return `<?xml version="1.0" encoding="UTF-8"?>
<uml:Model xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" xmi:id="model" name="Plant">${parts.join('')}
</uml:Model>
`;
}

const BARE_PARSE = `
  const { XMLParser } = require('fast-xml-parser');
  const text = require('node:fs').readFileSync(process.argv[1], 'utf8');
  const tree = new XMLParser({ ignoreAttributes: false }).parse(text);
  const machines = tree['uml:Model'].packagedElement.flatMap((element) => element.ownedBehavior ?? []);
  console.log(machines.reduce((sum, { region }) => sum + region.transition.length, 0));`;

export default {
  name: 'Import of a 50 MB XMI, to IR on disk',
  peer: "fast-xml-parser's bare parse",
  reach: { atMost: 2 },
  rounds: 3,
  prepare({ folder, mhub: [program, ...words] }) {
    const [source, output, peak, probe] = ['plant.uml', 'plant.json', 'peak', 'probe.cjs'].map(
      (name) => join(folder, name),
    );
    writeFileSync(source, largeModel(SIZE));
    const record = `require('node:fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
    writeFileSync(probe, `process.on('exit', () => ${record});`);
    const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(probe)}` };
    return {
      ours() {
        const start = performance.now();
        execFileSync(program, [...words, 'import', 'uml', source, '-o', output], {
          env,
          stdio: 'ignore',
        });
        const seconds = (performance.now() - start) / 1000;
        const { classes } = JSON.parse(readFileSync(output, 'utf8'));
        const result = classes.reduce(
          (sum, { chart }) => sum + chart.machine.transitions.length,
          0,
        );
        return { seconds, result, note: `${Math.round(readFileSync(peak, 'utf8') / 1024)} MB` };
      },
      theirs: () => ({
        result: Number(execFileSync(process.execPath, ['-e', BARE_PARSE, source])),
      }),
    };
  },
};
