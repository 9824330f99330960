// The generator, processor and transducer that xDEVS ships, as atomic models. A job is its number.
import { types, type Position, type Type } from '@mhub/core';
import {
  byName,
  type Assignment,
  type Atomic,
  type Branch,
  type Choice,
  type Declared,
  type Variable,
} from '../network/definitions.js';

export interface BuiltIn {
  atomic: Atomic;
  /** Its one argument. */
  parameter: string;
  /** Variables that start at the value of that argument. */
  alsoSets: string[];
}

const { int, double, bool } = types;

export function builtInAtomics(at: Position): Map<string, BuiltIn> {
  const text = (code: string): { text: string; at: Position } => ({ text: code, at });
  const set = (target: string, value: string): Assignment => ({
    target: text(target),
    value: text(value),
  });
  const when = (guard: string, branch: Branch, otherwise: Branch = []): Choice => ({
    alternatives: [{ guard: text(guard), branch }],
    otherwise,
  });
  const ports = (written: Record<string, Type>): Map<string, Declared> =>
    byName(Object.entries(written).map(([name, type]) => ({ name, type, at })));
  const state = (name: string, type: Type, initial: string): Variable => ({
    name,
    type,
    at,
    isState: true,
    initial: text(initial),
  });
  const plain = (name: string, type: Type): Variable => ({ name, type, at, isState: false });
  const common = { kind: 'atomic' as const, at, advance: [{ value: text('sigma') }] };
  const carryOn = set('sigma', 'sigma - e');

  const generator: Atomic = {
    ...common,
    name: 'generator',
    inputs: ports({ i_stop: bool }),
    outputs: ports({ o_out: int }),
    variables: byName([
      plain('gen_t', double),
      state('job_counter', int, '1'),
      state('sigma', double, 'inf'),
    ]),
    internal: [set('job_counter', 'job_counter + 1'), set('sigma', 'gen_t')],
    external: [
      carryOn,
      when('i_stop.bag(0)', [set('sigma', 'inf')], [when('sigma == inf', [set('sigma', 'gen_t')])]),
    ],
    output: [set('o_out', 'job_counter')],
  };

  const processor: Atomic = {
    ...common,
    name: 'processor',
    inputs: ports({ i_in: int }),
    outputs: ports({ o_out: int }),
    variables: byName([
      plain('proc_t', double),
      state('busy', bool, 'false'),
      state('current_job', int, '0'),
      state('sigma', double, 'inf'),
    ]),
    internal: [set('busy', 'false'), set('sigma', 'inf')],
    external: [
      when(
        'busy',
        [carryOn],
        [set('busy', 'true'), set('current_job', 'i_in.bag(0)'), set('sigma', 'proc_t')],
      ),
    ],
    output: [set('o_out', 'current_job')],
  };

  const summary = [
    set('avg_ta', 'total_ta / jobs_solved'),
    when('clock > 0', [set('throughput', 'jobs_solved / clock')]),
  ];
  const arrive = [
    set('jobs_arrived', 'jobs_arrived + 1'),
    set('arrival[i_arrived.bag(0)]', 'clock'),
  ];
  const solve = [
    set('jobs_solved', 'jobs_solved + 1'),
    set('total_ta', 'total_ta + (clock - arrival[i_solved.bag(0)])'),
  ];
  const transducer: Atomic = {
    ...common,
    name: 'transducer',
    inputs: ports({ i_arrived: int, i_solved: int }),
    outputs: ports({ o_out: bool }),
    variables: byName([
      plain('obs_t', double),
      plain('arrival', types.map(int, double)),
      state('observing', bool, 'true'),
      ...['jobs_arrived', 'jobs_solved'].map((name) => state(name, int, '0')),
      ...['total_ta', 'avg_ta', 'throughput', 'clock'].map((name) => state(name, double, '0')),
      state('sigma', double, 'inf'),
    ]),
    internal: [
      set('clock', 'clock + sigma'),
      when(
        'observing',
        [when('jobs_solved > 0', summary), set('observing', 'false'), set('sigma', '0')],
        [set('sigma', 'inf')],
      ),
    ],
    external: [
      set('clock', 'clock + e'),
      when('observing', [
        when('i_arrived.bagSize() > 0', arrive),
        when('i_solved.bagSize() > 0', solve),
      ]),
      carryOn,
    ],
    output: [when('!observing', [set('o_out', 'true')])],
  };

  return new Map([
    ['generator', { atomic: generator, parameter: 'gen_t', alsoSets: ['sigma'] }],
    ['processor', { atomic: processor, parameter: 'proc_t', alsoSets: [] }],
    ['transducer', { atomic: transducer, parameter: 'obs_t', alsoSets: ['sigma'] }],
  ]);
}

/** `component.port`, or a bare port of the coupled model. */
type Wire = readonly [from: string, to: string];

export interface BuiltInCoupled {
  parameters: string[];
  /** Each is named as its type. */
  components: string[];
  wires: Wire[];
}

const OBSERVATION: Wire[] = [
  ['generator.o_out', 'transducer.i_arrived'],
  ['transducer.o_out', 'generator.i_stop'],
];

export const BUILT_IN_COUPLED: ReadonlyMap<string, BuiltInCoupled> = new Map<
  string,
  BuiltInCoupled
>([
  [
    'ef',
    {
      parameters: ['gen_t', 'obs_t'],
      components: ['generator', 'transducer'],
      wires: [...OBSERVATION, ['generator.o_out', 'p_out_ef'], ['p_in_ef', 'transducer.i_solved']],
    },
  ],
  [
    'efp',
    {
      parameters: ['gen_t', 'proc_t', 'obs_t'],
      components: ['ef', 'processor'],
      wires: [
        ['ef.p_out_ef', 'processor.i_in'],
        ['processor.o_out', 'ef.p_in_ef'],
      ],
    },
  ],
  [
    'gpt',
    {
      parameters: ['gen_t', 'proc_t', 'obs_t'],
      components: ['generator', 'processor', 'transducer'],
      wires: [
        ...OBSERVATION,
        ['generator.o_out', 'processor.i_in'],
        ['processor.o_out', 'transducer.i_solved'],
      ],
    },
  ],
]);
