import type { TraceContext, TraceWriter } from '../trace/writers.js';
import { documentOf } from './document.js';
import { PageBuilder } from './page-builder.js';
import { RunCollector } from './run-collector.js';

export async function htmlWriter(context: TraceContext): Promise<TraceWriter> {
  const page = new PageBuilder();
  const collector = await RunCollector.create(page, context.model.name, context);
  return {
    write(reaction) {
      collector.add(reaction);
      return '';
    },
    end({ time, until, error, interrupted } = {}) {
      if (error) page.notices.push({ kind: 'error', text: error });
      if (interrupted) page.notices.push({ kind: 'note', text: 'The run was interrupted.' });
      collector.finish(error || interrupted ? undefined : until);
      return documentOf(page.data(context.model.name, error ? time : undefined));
    },
  };
}
