import { defineCodes } from '@mhub/core';

export const codes = defineCodes('ros2', {
  order: ['warning', 'What an actor does depends on an order that ROS 2 does not give.'],
  terminate: ['warning', 'Nodes that run free hear of the end of the run with a delay.'],
  newActors: ['warning', 'Nodes that run free cannot number new actors as the simulator does.'],
  hookInMain: ['warning', 'A hook that main calls is called in every process.'],
  sameName: [
    'warning',
    'Two classes have one source name, by which nodes could not tell them apart.',
  ],
  noMain: ['warning', 'The model has no main, so the package starts no node.'],
  tooDeep: ['error', 'Code is nested more deeply than Python allows.'],
});
