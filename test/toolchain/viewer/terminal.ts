import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mhubCommand } from '../../support/command.js';

const PATIENCE_MS = 120_000;
const open = [];

afterEach(() => {
  for (const tmux of open.splice(0)) tmux('kill-server');
});

/** Starts mhub in a terminal of a tmux server of its own. When it ends, the screen shows `status N`. */
export function inTerminal(args, cwd) {
  const socket = join(cwd, `tmux-${Date.now()}`);
  const tmux = (...words) =>
    execFileSync('tmux', ['-S', socket, '-f', '/dev/null', ...words], { encoding: 'utf8' });
  const script = 'trap : INT; "$@"; echo "status $?"; read line';
  tmux(
    'new-session',
    '-d',
    '-x',
    '160',
    '-y',
    '50',
    '-c',
    cwd,
    'sh',
    '-c',
    script,
    'sh',
    ...mhubCommand,
    ...args,
  );
  open.push(tmux);
  return {
    press: (...keys) => tmux('send-keys', ...keys),
    type: (text) => tmux('send-keys', '-l', '--', text),
    /** Waits until the screen ends with text that matches, and gives the screen. */
    async shows(pattern) {
      const ending = new RegExp(`${pattern.source}$`);
      for (const start = Date.now(); ; await sleep(100)) {
        const screen = tmux('capture-pane', '-p', '-S', '-500').trimEnd();
        if (ending.test(screen)) return screen;
        if (Date.now() - start > PATIENCE_MS)
          throw new Error(`No ${pattern} at the end of:\n${screen}`);
      }
    },
  };
}
