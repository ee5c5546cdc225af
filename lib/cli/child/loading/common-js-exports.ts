// jiti hands a CommonJS package to Node's `import`, which offers only the exports that it finds in the package's text,
// and under Yarn PnP none. jiti's own `interopDefault` mends that, but keeps the first value of each `export let`.

interface Babel {
  readonly template: { statement: { ast(code: string): object } };
}

// What is in the cache of `require`, or was compiled by jiti, comes as its bare exports, which are then its default too.
// A default function of a compiled ES module is `x` to TypeScript and `x.default` to Node, so it is both here.
const WRAP_IMPORT = `if (typeof jitiImport === 'function') jitiImport = ((load) => (...args) => load(...args).then((found) => {
  if (Object(found) !== found) return { default: found };
  if (found[Symbol.toStringTag] !== 'Module')
    return 'default' in found ? found : new Proxy(found, { get: (_, name) => name === 'default' ? found.default ?? found : found[name] });
  const inner = found.default;
  if (Object(inner) !== inner) return found;
  const all = {};
  const offer = (name, get) => Object.defineProperty(all, name, { get, enumerable: true, configurable: true });
  for (const owner of [inner, found]) {
    for (const name of Object.keys(owner).filter((key) => key !== 'then')) offer(name, () => owner[name]);
  }
  if (typeof inner === 'object' && Object.hasOwn(inner, '__esModule') && typeof inner.default === 'function') {
    const both = new Proxy(inner.default, { get: (own, name) => (Object.hasOwn(inner, name) ? inner : own)[name] });
    offer('default', () => both);
  }
  return all;
}))(jitiImport);`;

/** A Babel plugin that lets a module import a CommonJS package as a default, and each of its members by name. */
export function commonJsExports({ template }: Babel): object {
  return {
    visitor: {},
    // `post` runs once the imports have become calls of `jitiImport`.
    post: (file: { ast: { program: { body: object[] } } }) =>
      file.ast.program.body.unshift(template.statement.ast(WRAP_IMPORT.replaceAll('\n', ''))),
  };
}
