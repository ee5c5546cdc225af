// jiti's Babel has the plugin for decorators but not the one for class fields, which that plugin relies on.
// So a decorated field fails to compile, or throws when its class is instantiated.

interface Node {
  readonly type: string;
  readonly name?: string;
  readonly static?: boolean;
  readonly computed?: boolean;
  readonly key: Node;
  decorators?: readonly { readonly expression: Node }[] | null;
}

interface Babel {
  readonly types: { stringLiteral(text: string): Node };
  readonly template: { statement: { ast(text: TemplateStringsArray, ...nodes: Node[]): Node } };
}

interface File {
  readonly path: { traverse(visitor: { ClassBody(path: { node: { body: object[] } }): void }): void };
}

/** A Babel plugin that turns the decorators of instance fields into calls, as `experimentalDecorators` does. */
export function fieldDecorators({ types, template }: Babel): object {
  function takeCalls(member: Node): Node[] {
    if (member.type !== 'ClassProperty' || member.static || member.computed) return [];
    const key = member.key.name === undefined ? member.key : types.stringLiteral(member.key.name);
    const decorators = member.decorators ?? [];
    member.decorators = null;
    return decorators
      .map(({ expression }) => template.statement.ast`(0, ${expression})(this.prototype, ${key});`)
      .reverse();
  }
  return {
    visitor: {},
    // `pre` runs before the visitors of jiti's own plugins.
    pre: (file: File) =>
      file.path.traverse({
        ClassBody({ node }) {
          const calls = (node.body as Node[]).flatMap(takeCalls);
          if (calls.length > 0) node.body.push({ type: 'StaticBlock', body: calls });
        },
      }),
  };
}
