import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../../support/paths.js';

export const example = (name) => readFileSync(join(repository, 'examples', name), 'utf8');

/** It heats by 20 degrees each 10 s from 5 s on, is warm at 45 s, and is switched off at 70 s. */
export const KETTLE_STIMULI =
  'water inside = true\n5s switch on\n20s switch on\n70s switch off\nuntil 90s\n';

export const MARKUP = '</script><img src=x>';
const property = `[name:${JSON.stringify(MARKUP)}]`;
const xml = MARKUP.replaceAll('<', '&lt;');

export const MARKUP_IN_M = `
  def${property} Odd class[actor] {
    var[state, name:${JSON.stringify(MARKUP)}] text: string;
    var[state, name:"__proto__"] count: int;
    do[every(1s), name:${JSON.stringify(MARKUP)}] tick {
      count++;
      text = "<!-- data --><script>$& =cmd()";
      println(${JSON.stringify(MARKUP)});
    }
  }
  main { var odd = Odd(); Odd(); }`;

export const MARKUP_IN_CHART = `
  <scxml xmlns="http://www.w3.org/2005/07/scxml" version="1.0" name="${xml}">
    <state id="${xml.replace(' ', '/')}"><transition event="&lt;b>go" target="constructor"/></state>
    <state id="constructor"/>
  </scxml>`;

export const COUNTER = `
  def Counter class[actor] {
    var[state] n: int;
    var[state] odd: bool;
    do[every(1ms)] tick { n++; odd = !odd; }
    do[open] fail { assert(n < 0); }
  }
  main { Counter counter(); }`;
