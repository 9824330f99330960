import { execFileSync } from 'node:child_process';

export default {
  name: '`mhub import uml` of a small file, whole process',
  peer: '`node -e 0`',
  reach: { atMost: 2.5 },
  rounds: 41,
  prepare({ mhub: [program, ...words] }) {
    return {
      ours() {
        const ir = execFileSync(program, [...words, 'import', 'uml', 'examples/door.xmi'], {
          stdio: 'pipe',
        });
        return { result: JSON.parse(ir).format === 'mhub-ir' };
      },
      theirs: () => ({
        result: execFileSync(process.execPath, ['-e', '0'], { stdio: 'pipe' }).length === 0,
      }),
    };
  },
};
