// Apps that already have other versions of our optional peers.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { elsewhere, run } from './trial.mjs';

const env = { DATABASE_URL: 'postgres://shop@db/shop', API_KEY: 'k'.repeat(32) };

/** Installs the peers and then envwise. Gives a function that runs Node there, and gives all that it printed. */
function appWith(peers, files) {
  const cwd = elsewhere({ 'package.json': '{ "type": "module" }', ...files });
  for (const packages of [peers, [resolve('dist/envwise.tgz')]]) {
    run('npm', ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', ...packages], { cwd });
  }
  return (...args) => {
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    return stdout + stderr;
  };
}

const CHECK = ['node_modules/.bin/envwise', 'check', 'config.ts'];

function besideOldMajors() {
  const output = appWith(['zod@3', 'commander@12', 'yaml@1', 'jiti@1', 'smol-toml@1.3'], {
    'config.ts': /^```ts.*\n([^]*?)^```/m.exec(readFileSync('../README.md', 'utf8'))[1],
    ...{ 'a.yaml': 'a: 1', 'a.toml': 'a = 1', 'enum.ts': 'export enum Level { Warn }' },
  });
  const printPort = "import('./config.ts').then(({ httpPort }) => console.log(httpPort))";
  assert.equal(output('-e', printPort), '3000\n');
  assert.match(output(...CHECK), /^OK/);
  assert.match(
    output(...CHECK.with(2, 'enum.ts')),
    /needs jiti 2\.4\.0 or later, not 1\.[\d.]+: run `npm install jiti@/,
  );

  const reading = (file) => `require('envwise').useSources([require('envwise/node').configFile('${file}')])`;
  for (const [peer, code] of Object.entries({
    yaml: reading('a.yaml'),
    'smol-toml': reading('a.toml'),
    zod: "require('envwise/classes').v.number()",
    commander: "require('envwise/commander').addSettings(require('commander').program, () => 1)",
  })) {
    const said = output('-e', `try { ${code} } catch (error) { console.log(error.message) }`);
    assert.match(said, new RegExp(`^.*this needs ${peer} .*: run \`npm install ${peer}@\\w+\`\\.?\\n$`));
  }
}

function besideJitiWithoutPaths() {
  const output = appWith(['commander@13', 'jiti@2.4'], {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    'config.ts': "import '@/settings';",
    'settings.ts': "import { port } from 'envwise'; export const http: number = port('PORT', 3000);",
  });
  assert.match(output(...CHECK), /tsconfig\.json, this needs jiti 2\.7\.0 or later/);
  assert.match(output(...CHECK.with(2, 'settings.ts')), /^OK/);
}

export const trials = [
  ["old peers: the README's first example beside zod 3, commander 12, yaml 1 and jiti 1", besideOldMajors],
  ['old peers: commander 13 and jiti 2.4', besideJitiWithoutPaths],
];
