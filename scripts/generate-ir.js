// Makes the TypeScript types and the IR validator from schemas/. With --check, fails if the
// committed types are stale. The validator is not committed, so it cannot be.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { build } from 'esbuild';
import { compile } from 'json-schema-to-typescript';

const TYPE_FILES = {
  'schemas/ir.schema.json': 'packages/core/src/ir/nodes.ts',
  'schemas/diagnostic.schema.json': 'packages/core/src/diagnostics/diagnostic.ts',
  'schemas/trace.schema.json': 'packages/engine/src/trace/records.ts',
};
const VALIDATOR_FILE = 'packages/core/src/generated/validator.ts';

const readSchema = (path) => JSON.parse(readFileSync(path, 'utf8'));

// A description beside a $ref makes the type generator copy the type under a numbered name.
function withPlainReferences(schema) {
  return JSON.parse(JSON.stringify(schema), (_key, node) =>
    node?.$ref && node.description
      ? { description: node.description, tsType: node.$ref.split('/').at(-1) }
      : node,
  );
}

function typesOf(schemaPath) {
  return compile(withPlainReferences(readSchema(schemaPath)), '', {
    bannerComment: `// Generated from ${schemaPath} by \`npm run generate\`.`,
    unreachableDefinitions: true,
    style: readSchema('.prettierrc.json'),
  }).then((types) =>
    types.replace(/ \*\n \* This interface was referenced by .*\n \* via .*\n/g, ''),
  );
}

async function validatorOf(schemaPath) {
  const ajv = new Ajv({
    discriminator: true,
    inlineRefs: false,
    code: { source: true, esm: true },
  });
  const contents = standaloneCode(ajv, ajv.compile(readSchema(schemaPath)));
  // Bundling resolves the `require` calls that ajv leaves in its ES module output.
  const bundle = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return `// @ts-nocheck\n${bundle.outputFiles[0].text}`;
}

const isCurrent = (path, text) => existsSync(path) && readFileSync(path, 'utf8') === text;

function update(path, text) {
  if (isCurrent(path, text)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

for (const [schemaPath, typesPath] of Object.entries(TYPE_FILES)) {
  const types = await typesOf(schemaPath);
  if (process.argv.includes('--check') && !isCurrent(typesPath, types)) {
    console.error(`${typesPath} is stale: run \`npm run generate\` and commit it.`);
    process.exit(1);
  }
  update(typesPath, types);
}
update(VALIDATOR_FILE, await validatorOf('schemas/ir.schema.json'));
