// Bundles the command with all built-in plug-ins into dist/. Each lazy import stays a file of its
// own, so a command loads only what it uses.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { mhub: 'packages/cli/src/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['source'],
  // CommonJS dependencies need `require` for Node's own modules.
  banner: {
    js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
chmodSync('dist/mhub.js', 0o755);
