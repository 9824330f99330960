// A handler for each port that reactions read, and a function for each that they write.
import {
  block,
  formatTimespan,
  ir,
  types,
  type Expression,
  type Lines,
  type Type,
} from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Lifted } from '../lift/lift.js';
import { carried, type PortSignal } from '../lift/reactor.js';
import type { Instance } from '../program/instances.js';
import type { Route } from '../program/routes.js';
import { payloadOf, type Draft } from './draft.js';
import { listOf } from './m-text.js';

/** The routes from one port that the same statement can serve, in the order of their channels. */
interface Bundle {
  handler: string;
  toChannel: boolean;
  delay: bigint;
  routes: Route[];
  oneEach: boolean;
}

export function bundlesOf(lifted: Lifted, instance: Instance, signal: PortSignal): Bundle[] {
  const bundles = new Map<string, Bundle>();
  for (const route of lifted.program.router.routes.get(instance)!.get(signal.name)!) {
    const { names, signals } = lifted.reactorOf.get(route.reader)!;
    const handler = names.trigger(route.port).name;
    const toChannel = (signals.get(route.port) as PortSignal).count !== undefined;
    const make = (): Bundle => ({
      handler,
      toChannel,
      delay: route.delay,
      routes: [],
      oneEach: false,
    });
    remembered(bundles, `${handler} ${toChannel} ${route.delay}`, make).routes.push(route);
  }
  for (const bundle of bundles.values()) {
    const { routes } = bundle;
    bundle.oneEach =
      routes.length === (signal.count ?? 1) && routes.every(({ from }, index) => from === index);
  }
  return [...bundles.values()];
}

export function emitPort(draft: Draft, signal: PortSignal): void {
  const { names, plan } = draft;
  const parameters = listOf(signal.count !== undefined && 'channel: int64', payloadOf(signal));
  draft.declareStorage(signal);
  if (!signal.written) {
    draft.members.push(
      block(`do[internal] ${names.trigger(signal.name).name}(${parameters})`, draft.fire(signal)),
    );
    return;
  }
  const sends = bundlesOf(plan.lifted, draft.instances[0], signal).map((bundle, index) =>
    send(draft, signal, bundle, index),
  );
  draft.members.push(
    block(`function ${names.of('set', signal.name)}(${parameters})`, [draft.store(signal), sends]),
  );
}

function send(draft: Draft, signal: PortSignal, bundle: Bundle, number: number): Lines {
  const { handler, toChannel, delay, routes, oneEach } = bundle;
  const single = oneEach && signal.count === undefined;
  const routesIn = (instance: Instance): Route[] =>
    bundlesOf(draft.plan.lifted, instance, signal)[number].routes;
  const name = (word: string): string =>
    draft.names.of(signal.name, number > 0 ? `${word}_${number + 1}` : word);
  const column = (word: string, type: Type, cell: (route: Route) => Expression): string =>
    single
      ? draft.vary(name(word), type, (instance) => cell(routesIn(instance)[0]))
      : draft.vary(name(`${word}s`), types.array(type, routes.length), (instance) =>
          ir.array(routesIn(instance).map(cell)),
        );

  const readers = column('reader', types.actor, ({ reader }) => draft.referTo(reader));
  const channels = toChannel && column('channel', types.int, ({ to }) => ir.integer(to));
  const tell = (subscript: string): Lines => {
    const values = listOf(channels && channels + subscript, carried(signal) && 'value');
    const message = `${readers}${subscript}!${handler}(${values})`;
    return delay > 0n ? draft.sendLater(message, formatTimespan(delay)) : `${message};`;
  };
  if (oneEach) return tell(single ? '' : '[channel]');
  if (signal.count === undefined)
    return block(`foreach (var link in keys(${readers}))`, tell('[link]'));

  const length = signal.count + 1;
  const first = draft.vary(name('first_links'), types.array(types.int, length), (instance) =>
    ir.array(firstLinks(routesIn(instance), length).map((link) => ir.integer(link))),
  );
  return block('', [
    `var link: int64 = ${first}[channel];`,
    block(`while (link < ${first}[channel + 1])`, [tell('[link]'), 'link += 1;']),
  ]);
}

/** For each channel, where its routes begin. */
function firstLinks(routes: Route[], length: number): number[] {
  let link = 0;
  return Array.from({ length }, (_, channel) => {
    while (link < routes.length && routes[link].from < channel) link++;
    return link;
  });
}
