// The 40 variables, and for each library the program that reads them.
const KINDS = {
  string: [15, (index) => `some-text-${index}`],
  integer: [10, (index) => `${1000 + index}`],
  boolean: [5, (index) => `${index % 2 === 0}`],
  url: [5, (index) => `https://service${index}.example.org:8443/api`],
  stringList: [5, () => 'alpha,beta,gamma,delta'],
};

export const VARIABLES = Object.entries(KINDS).flatMap(([kind, [count, text]]) =>
  Array.from({ length: count }, (_, index) => ({
    kind,
    name: `${kind.toUpperCase()}_${index}`,
    text: text(index),
  })),
);

const fields = (code) =>
  `{ ${VARIABLES.map(({ kind, name }) => `${name}: ${code(kind, name)}`).join(', ')} }`;
const getters = fields((kind, name) => `lib.${kind}('${name}')`);
const ENVALID = {
  string: 'lib.str()',
  integer: 'lib.num()',
  boolean: 'lib.bool()',
  url: 'lib.url()',
  stringList: 'list()',
};
const ENV_VAR = {
  string: 'asString',
  integer: 'asInt',
  boolean: 'asBool',
  url: 'asUrlObject',
  stringList: 'asArray',
};
const CONVICT = {
  string: 'String',
  integer: "'int'",
  boolean: 'Boolean',
  url: '(text) => new URL(text)',
  stringList: 'Array',
};
const ZOD = {
  string: 'z.string()',
  integer: 'z.coerce.number().int()',
  boolean: 'z.stringbool()',
  url: 'z.url()',
  stringList: "z.string().transform((text) => text.split(','))",
};

/** `imports` maps a variable to its package. `read` is a function body that returns the settings. */
export const CONTENDERS = [
  { name: 'floor', imports: { lib: 'floor' }, read: `return ${getters};` },
  { name: 'envwise', imports: { lib: 'envwise' }, read: `return ${getters};` },
  { name: 'envwise load', imports: { lib: 'envwise' }, read: `return lib.load(() => (${getters}));` },
  {
    name: 'envalid',
    imports: { lib: 'envalid' },
    read: `const list = lib.makeValidator((text) => text.split(','));
      return lib.cleanEnv(process.env, ${fields((kind) => ENVALID[kind])});`,
  },
  {
    name: 'env-var',
    imports: { lib: 'env-var' },
    hasDefaultExport: true,
    read: `return ${fields((kind, name) => `lib.get('${name}').required().${ENV_VAR[kind]}()`)};`,
  },
  {
    name: 'convict',
    imports: { lib: 'convict' },
    hasDefaultExport: true,
    read: `return lib(${fields((kind, name) => `{ format: ${CONVICT[kind]}, default: null, env: '${name}' }`)}).validate().getProperties();`,
  },
  {
    name: 't3-env',
    imports: { lib: '@t3-oss/env-core', z: 'zod' },
    read: `return lib.createEnv({ server: ${fields((kind) => ZOD[kind])}, runtimeEnv: process.env });`,
  },
];
