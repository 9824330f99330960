import { setFlagsFromString } from 'node:v8';

/**
 * Lets V8 inline a reaction's checked arithmetic, draws and tells, which are more than its usual
 * 920 bytes. It changes the whole process, so the command does it and the library does not.
 */
export function widenInlining(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=3000');
}
