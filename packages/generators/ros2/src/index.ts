import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'ros2',
  description: 'A ROS 2 package with a node for each actor',
  irVersions: [1],
  extensions: [],
  input: 'lowered',
  features: 'all',
  options: {
    language: {
      type: 'string',
      description: 'Of the nodes: cpp uses rclcpp, and python uses rclpy.',
      enum: ['cpp', 'python'],
      default: 'cpp',
    },
    order: {
      type: 'string',
      description:
        "What the launch file starts with: nodes that run free, or a conductor that keeps the simulator's exact order.",
      enum: ['free', 'exact'],
      default: 'free',
    },
  },
  generate: async (model, context) => (await import('./generate.js')).generate(model, context),
};

export default generator;
