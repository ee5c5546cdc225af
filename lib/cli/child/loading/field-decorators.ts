// jiti's Babel has the plugin for decorators but not the one for class fields, which that plugin relies on.
// So a decorated field fails to compile, or throws when its class is instantiated.
import type { ClassBody, Node, Statement } from '@babel/types';

interface Babel {
  readonly types: { stringLiteral(text: string): Node };
  readonly template: { statement: { ast(text: TemplateStringsArray, ...nodes: Node[]): Statement } };
}

interface File {
  readonly path: { traverse(visitor: { ClassBody(path: { node: ClassBody }): void }): void };
}

/** A Babel plugin that turns the decorators of instance fields into calls, as `experimentalDecorators` does. */
export function fieldDecorators({ types, template }: Babel): object {
  function takeCalls(member: Node): Statement[] {
    if (member.type !== 'ClassProperty' || member.static || member.computed) return [];
    const key = member.key.type === 'Identifier' ? types.stringLiteral(member.key.name) : member.key;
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
          const calls = node.body.flatMap(takeCalls);
          if (calls.length > 0) node.body.push({ type: 'StaticBlock', body: calls });
        },
      }),
  };
}
