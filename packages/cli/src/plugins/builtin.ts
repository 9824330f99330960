import lfAdapter from '@mhub/adapter-lf';
import mAdapter from '@mhub/adapter-m';
import pdevsAdapter from '@mhub/adapter-pdevs';
import plantumlAdapter from '@mhub/adapter-plantuml';
import scxmlAdapter from '@mhub/adapter-scxml';
import umlAdapter from '@mhub/adapter-uml';
import type { Plugin } from '@mhub/core';
import cppGenerator from '@mhub/generator-cpp';
import mGenerator from '@mhub/generator-m';
import mlirGenerator from '@mhub/generator-mlir';
import plantumlGenerator from '@mhub/generator-plantuml';
import promelaGenerator from '@mhub/generator-promela';
import rebecaGenerator from '@mhub/generator-rebeca';
import ros2Generator from '@mhub/generator-ros2';
import typescriptGenerator from '@mhub/generator-typescript';
import umlGenerator from '@mhub/generator-uml';
import uppaalGenerator from '@mhub/generator-uppaal';

/** Only manifests are loaded here: each plug-in loads its work when it is used. */
export const BUILT_IN: readonly Plugin[] = [
  umlAdapter,
  scxmlAdapter,
  pdevsAdapter,
  plantumlAdapter,
  lfAdapter,
  mAdapter,
  mGenerator,
  umlGenerator,
  plantumlGenerator,
  typescriptGenerator,
  cppGenerator,
  ros2Generator,
  mlirGenerator,
  rebecaGenerator,
  uppaalGenerator,
  promelaGenerator,
];
