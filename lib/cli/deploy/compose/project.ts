import { dirname, isAbsolute, join, resolve } from 'node:path';
import { MAX_WARNINGS } from '../../../base/limits';
import { Refusal } from '../../../base/value-type';
import { looksLikeCredential } from '../../../masking/credentials';
import { statOf } from '../../../node/files/access';
import { readText } from '../../../node/files/decode';
import { type DeploymentBuilder, REFUSED } from '../builder';
import type { Content, Spot } from '../deployment';
import { EXTERNAL, holdsExternal } from '../external';
import type { Field, Input } from '../field';
import { readEnvFile, type Written } from './env-file';
import { interpolate, MALFORMED, type Use } from './interpolate';

/** A reference that nothing answers. `holder` is the variable in whose value it is written. */
type Unanswered = Use & Spot & { readonly holder: string };

export interface Value extends Content {
  /** Whether it is a name alone that `--require-refs` takes to be unset on the host. */
  readonly isUnset?: boolean | undefined;
  readonly unanswered?: readonly Unanswered[];
}

/** A comment, `$$`, a reference, or a name without a value, which Compose passes on. */
const MENTION = /(?:^|[ \t])#.*|\$\$|\$\{?(\w+)|^[ \t]*(?:- +(\w+)|(\w+):)(?=[ \t]*$|[ \t]+#)/gm;

/** The folder of the first Compose file, with the variables of its .env. This machine's own are never asked. */
export class Project {
  readonly directory: string;
  readonly variables = new Map<string, Value>();
  /** The names that any of its files refers to. */
  readonly mentioned = new Set<string>();

  constructor(
    readonly inputs: readonly Input[],
    readonly builder: DeploymentBuilder,
  ) {
    this.directory = dirname(inputs[0]?.file ?? '');
    for (const input of [...inputs, ...(builder.options.composeEnv ?? [])]) this.#noteMentions(input);
    const file = join(this.directory, '.env');
    // Python's virtual environments go by this name too.
    const isFolder = !builder.options.composeEnv && statOf({ file, required: false })?.isDirectory();
    for (const written of (isFolder ? [] : this.envFiles(file)).flatMap((input) => readEnvFile(input))) {
      const value = this.valueOf(written);
      builder.measured(value.value, written);
      if ((written.template ?? written.refusal) !== undefined) this.variables.set(written.name, value);
    }
  }

  #noteMentions(input: Input): Input {
    for (const [, reference, item, key] of input.text.matchAll(MENTION))
      this.mentioned.add(reference ?? item ?? key ?? '');
    return input;
  }

  /** A path starts from the project's folder, unless it is written in a file that `extends` names. */
  pathFrom({ file }: Field, path: string): string {
    const isOwn = this.inputs.some((input) => input.file === file);
    return isAbsolute(path) ? path : join(isOwn ? this.directory : dirname(file), path);
  }

  /** Reads a file that the project names, if it exists. */
  read(file: string): Input[] {
    const text = readText({ file, required: false }, this.builder.options.encoding);
    return text === undefined ? [] : [this.#noteMentions({ file, text })];
  }

  /** The same for an env file. Those of `--compose-env` take the place of the .env of the project, or beside them. */
  envFiles(file: string): readonly Input[] {
    const { composeEnv = [] } = this.builder.options;
    const folders = composeEnv.flatMap((sample) => [this.directory, dirname(sample.file)]);
    return folders.some((folder) => resolve(folder, '.env') === resolve(file)) ? composeEnv : this.read(file);
  }

  #refused(written: Written, reason: string): Value {
    this.builder.fail(REFUSED, this.builder.originOf(written.name, written), reason);
    return { value: EXTERNAL, problem: reason };
  }

  /** @param beneath Answers for the names that the project lacks. */
  valueOf(written: Written, beneath?: (name: string) => Value | undefined): Value {
    const { name: holder, template, refusal, file, line } = written;
    if (refusal) return this.#refused(written, refusal);
    const { assumed, requiresRefs } = this.builder.options;
    const find = (name: string): Value | undefined =>
      assumed.has(name) ? { value: EXTERNAL } : (this.variables.get(name) ?? beneath?.(name));
    if (template === undefined) {
      // Compose leaves it unset where the host lacks it, and then it is for the getter to say whether that will do.
      const unanswered = [{ name: holder, isOptional: true, holder, file, line }];
      return find(holder) ?? { value: requiresRefs ? '' : EXTERNAL, isUnset: requiresRefs, unanswered };
    }
    let { problem } = written;
    let isSecret = false;
    const unanswered: Unanswered[] = [];
    const value = interpolate(template, (use) => {
      const { name } = use;
      const found = find(name);
      if (unanswered.length < MAX_WARNINGS)
        unanswered.push(...(found ? (found.unanswered ?? []) : [{ ...use, holder, file, line }]));
      problem ??= found?.problem && `through ${name}, ${found.problem}`;
      // Under another name, a credential would no longer be known for one.
      const isCredential = looksLikeCredential(name) && !/^(?:\d{0,5}|true|false)$/.test(found?.value ?? '');
      isSecret ||= isCredential || found?.isSecret === true;
      return found?.value;
    });
    if (!(value instanceof Refusal)) return { value, problem, isSecret, unanswered };
    return assumed.has(holder) && value !== MALFORMED
      ? { value: EXTERNAL }
      : this.#refused(written, value.reason);
  }

  /** The interpolated text of a field, with a mark for each part that only the host knows. */
  valueAt(field: Field): Value {
    const found = this.valueOf({ name: '', template: field.text(), file: field.file, line: field.line });
    this.builder.measured(found.value, field);
    return found;
  }

  /** The interpolated text of a field, unless part of it is only known on the host. */
  known(field: Field): string | undefined {
    const { value } = this.valueAt(field);
    return holdsExternal(value) ? undefined : value;
  }
}
