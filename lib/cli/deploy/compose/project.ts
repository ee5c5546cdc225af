import { dirname, join } from 'node:path';
import { Refusal } from '../../../base/value-type';
import { looksLikeCredential } from '../../../masking/credentials';
import { statOf } from '../../../node/files/access';
import { readText } from '../../../node/files/decode';
import { ConfigFileLoadError } from '../../../node/files/errors';
import { MAX_FILE_BYTES } from '../../../node/files/limits';
import type { DeploymentBuilder, Variable } from '../deployment';
import { EXTERNAL, holdsExternal } from '../external';
import type { Field, Input } from '../field';
import { readEnvFile, type Written } from './env-file';
import { interpolate } from './interpolate';
import { servicesIn } from './services';

type Value = Pick<Variable, 'value' | 'problem' | 'isSecret'>;

/** The folder of the first Compose file, with the variables of its .env. This machine's own are never asked. */
export class Project {
  readonly directory: string;
  readonly #variables = new Map<string, Value>();
  readonly #services = new Map<string, Field | undefined>();
  #bytesRead = 0;

  constructor(
    firstFile: string,
    readonly builder: DeploymentBuilder,
    readonly encoding: string | undefined,
  ) {
    this.directory = dirname(firstFile);
    const file = join(this.directory, '.env');
    // Python's virtual environments go by this name too.
    const input = statOf({ file, required: false })?.isDirectory() ? undefined : this.read(file);
    for (const written of input ? readEnvFile(input) : []) {
      const value = this.valueOf(written);
      if (value instanceof Refusal) throw new ConfigFileLoadError(file, value.reason, written);
      builder.measured(value.value, written);
      if (written.template !== undefined) this.#variables.set(written.name, value);
    }
  }

  /** Reads a file that the project names. Together they have the limit of one. */
  read(file: string): Input | undefined {
    const text = readText({ file, required: false }, this.encoding);
    this.#bytesRead += text?.length ?? 0;
    if (this.#bytesRead > MAX_FILE_BYTES)
      throw new ConfigFileLoadError(file, 'with the files before it, it is past the limit of 16 MiB');
    return text === undefined ? undefined : { file, text };
  }

  services(file: string, namedAt: Field): Field | undefined {
    if (!this.#services.has(file)) {
      const input = this.read(file);
      if (!input) throw namedAt.error('the file that extends names does not exist');
      this.#services.set(file, servicesIn(input)[0]);
    }
    return this.#services.get(file);
  }

  /** @param beneath Answers for the names that the project lacks. */
  valueOf(
    { name, template, problem }: Pick<Written, 'name' | 'template' | 'problem'>,
    beneath?: (name: string) => Value | undefined,
  ): Value | Refusal {
    if (template === undefined) return this.#variables.get(name) ?? beneath?.(name) ?? { value: EXTERNAL };
    let isSecret = false;
    const value = interpolate(template, (other) => {
      const found = this.#variables.get(other) ?? beneath?.(other);
      problem ??= found?.problem && `through ${other}, ${found.problem}`;
      // Under another name, a credential would no longer be known for one.
      const isCredential = looksLikeCredential(other) && !/^(?:\d{0,5}|true|false)$/.test(found?.value ?? '');
      isSecret ||= isCredential || found?.isSecret === true;
      return found?.value;
    });
    return value instanceof Refusal ? value : { value, problem, isSecret };
  }

  /** The interpolated text of a field, with a mark for each part that only the host knows. */
  textOf(field: Field): string {
    const found = this.valueOf({ name: '', template: field.text() });
    if (found instanceof Refusal) throw field.error(found.reason);
    return this.builder.measured(found.value, field);
  }

  known(field: Field): string | undefined {
    const text = this.textOf(field);
    return holdsExternal(text) ? undefined : text;
  }
}
