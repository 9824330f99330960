import { loadText, run } from '@mhub/cli';

test("the lines of StateSmith's $parent_alias are those of its parent", async () => {
  const model = await loadText(`@startuml Fan
    state ON {
      state "$parent_alias" as PARENT
      [*] --> LOW
    }
    [*] --> ON
    PARENT : enter / start();
    PARENT : do / cool();
    @enduml`);
  const { trace } = await run(model, { stimuli: ['do'] });
  expect(trace.map(({ calls }) => calls)).toEqual([['start()'], ['cool()']]);
});
