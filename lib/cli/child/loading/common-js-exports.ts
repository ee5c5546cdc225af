// jiti hands a CommonJS package to Node's `import`, which offers only the exports that it finds in the package's text,
// and under Yarn PnP none. jiti's own `interopDefault` mends that, but keeps the first value of each `export let`.

interface Babel {
  readonly template: { statement: { ast(code: string): object } };
}

const WRAP_IMPORT = `if (typeof jitiImport === 'function') jitiImport = ((load) => (...args) => load(...args).then((found) => {
  if (found?.[Symbol.toStringTag] !== 'Module' || Object(found.default) !== found.default) return found;
  const all = {};
  for (const owner of [found.default, found]) {
    for (const name of Object.keys(owner).filter((key) => key !== 'then'))
      Object.defineProperty(all, name, { get: () => owner[name], enumerable: true, configurable: true });
  }
  return all;
}))(jitiImport);`;

/** A Babel plugin that lets a module import each member of a CommonJS package by name. */
export function commonJsExports({ template }: Babel): object {
  return {
    visitor: {},
    // `post` runs once the imports have become calls of `jitiImport`.
    post: (file: { ast: { program: { body: object[] } } }) =>
      file.ast.program.body.unshift(template.statement.ast(WRAP_IMPORT.replaceAll('\n', ''))),
  };
}
