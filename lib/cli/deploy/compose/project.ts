import { dirname, join, resolve } from 'node:path';
import { MAX_WARNINGS } from '../../../base/limits';
import { Refusal } from '../../../base/value-type';
import { looksLikeCredential } from '../../../masking/credentials';
import { statOf } from '../../../node/files/access';
import { readText } from '../../../node/files/decode';
import { ConfigFileLoadError } from '../../../node/files/errors';
import { MAX_FILE_BYTES } from '../../../node/files/limits';
import { type DeploymentBuilder, REFUSED } from '../builder';
import type { Spot, Variable } from '../deployment';
import { EXTERNAL, holdsExternal } from '../external';
import type { Field, Input } from '../field';
import { readEnvFile, type Written } from './env-file';
import { interpolate, MALFORMED, type Use } from './interpolate';

export interface Value extends Pick<Variable, 'value' | 'problem' | 'isSecret'> {
  /** Whether it is a name alone that `--require-refs` takes to be unset on the host. */
  readonly isUnset?: boolean | undefined;
  /** The references in it that nothing answers, each with the variable in which it is written. */
  readonly unanswered?: readonly (Use & Spot & { readonly holder: string })[];
}

/** A comment, `$$`, a reference, or a name without a value, which Compose passes on. */
const MENTION = /(?:^|[ \t])#.*|\$\$|\$\{?(\w+)|^[ \t]*(?:- +(\w+)|(\w+):)(?=[ \t]*$|[ \t]+#)/gm;

/** The folder of the first Compose file, with the variables of its .env. This machine's own are never asked. */
export class Project {
  readonly directory: string;
  readonly variables = new Map<string, Value>();
  /** The names that any of its files refers to. */
  readonly mentioned = new Set<string>();
  #bytesRead = 0;

  constructor(
    inputs: readonly Input[],
    readonly builder: DeploymentBuilder,
  ) {
    this.directory = dirname(inputs[0]?.file ?? '');
    for (const input of [...inputs, ...(builder.options.composeEnv ?? [])]) this.#take(input);
    const file = join(this.directory, '.env');
    // Python's virtual environments go by this name too.
    const isFolder = !builder.options.composeEnv && statOf({ file, required: false })?.isDirectory();
    for (const written of (isFolder ? [] : this.envFiles(file)).flatMap((input) => readEnvFile(input))) {
      const value = this.valueOf(written);
      builder.measured(value.value, written);
      if ((written.template ?? written.refusal) !== undefined) this.variables.set(written.name, value);
    }
  }

  #take(input: Input): Input {
    this.#bytesRead += input.text.length;
    if (this.#bytesRead > MAX_FILE_BYTES)
      throw new ConfigFileLoadError(input.file, 'with the files before it, it is past the limit of 16 MiB');
    for (const [, reference, item, key] of input.text.matchAll(MENTION))
      this.mentioned.add(reference ?? item ?? key ?? '');
    return input;
  }

  /** Reads a file that the project names, if it exists. Together they have the limit of one. */
  read(file: string): Input[] {
    const text = readText({ file, required: false }, this.builder.options.encoding);
    return text === undefined ? [] : [this.#take({ file, text })];
  }

  /** The same for an env file. Those of `--compose-env` take the place of the project's .env. */
  envFiles(file: string): readonly Input[] {
    const { composeEnv } = this.builder.options;
    return composeEnv && resolve(file) === resolve(this.directory, '.env') ? composeEnv : this.read(file);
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
    const unanswered: NonNullable<Value['unanswered']>[number][] = [];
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

  known(field: Field): string | undefined {
    const { value } = this.valueAt(field);
    return holdsExternal(value) ? undefined : value;
  }
}
