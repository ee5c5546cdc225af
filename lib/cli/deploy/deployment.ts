import { posix } from 'node:path';
import { describeOrigin } from '../../base/errors';
import { isTooLong, MAX_WARNINGS, TOO_LONG } from '../../base/limits';
import type { Origin, SourceValue, Warning } from '../../base/source';
import type { ProblemData } from '../../load/settings-error';
import { looksLikeName } from '../../masking/key-shape';
import { ConfigFileLoadError } from '../../node/files/errors';
import { FileWarnings } from '../../node/files/file-warnings';
import { itemCounter, MAX_FILE_BYTES } from '../../node/files/limits';
import { EXTERNAL, externalValue, holdsExternal } from './external';

/** A variable of a container. */
export interface Variable extends SourceValue {
  readonly value: string;
  readonly isSecret?: boolean | undefined;
  /** Whether the platform sets it unasked, so that nothing need read it. */
  readonly isImplied?: boolean | undefined;
  /** Where its name was written, if its value was written elsewhere. */
  readonly declared?: Origin | undefined;
}

/** Something that isn't in the input, and may set any variable that has the prefix. */
export interface Gap {
  readonly prefix: string;
  /** What it is, such as `the ConfigMap web`. */
  readonly what: string;
  readonly origin: Origin;
}

/** A file that a manifest puts into a container. */
export interface MountedFile extends Spot, Pick<Variable, 'value' | 'problem' | 'isSecret'> {
  /** Its path from that of its mount. Empty where it is mounted by itself. */
  readonly name: string;
  /** Where its text starts, if that stands in the manifest line for line. */
  readonly firstLine?: number | undefined;
}

export interface Mount extends Pick<Gap, 'what' | 'origin'> {
  /** Where it is in the container. */
  readonly path: string;
  /** Absent where the input doesn't tell them. */
  readonly files?: readonly MountedFile[] | undefined;
  /** Whether it is surely no single file. */
  readonly isFolder?: boolean;
  /** The file or folder of the project that is mounted. */
  readonly hostPath?: string | undefined;
}

/** What a manifest gives one container. */
export interface Deployment {
  /** Of those with one name, the last wins. */
  readonly variables: readonly Variable[];
  readonly gaps: readonly Gap[];
  readonly mounts: readonly Mount[];
  /** Absent where it is left to the image. */
  readonly workingDirectory?: string | undefined;
  /** The variables that the manifest itself refers to. */
  readonly referenced: readonly string[];
  /** Why the container would not start, whatever it reads. */
  readonly errors: readonly ProblemData[];
  readonly warnings: readonly Warning[];
}

export interface Spot {
  readonly file: string;
  readonly line: number;
}

/** The code of what the platform would refuse. */
export const REFUSED = 'MANIFEST_INVALID';

/** A name for a message. What doesn't look like one may be a value in the wrong place. */
export const shown = (name: string): string =>
  /^[\w.-]{1,253}$/.test(name) && looksLikeName(name) ? name : '(name not shown)';

/** Gathers a deployment, within the limits on files. */
export class DeploymentBuilder {
  readonly gaps: Gap[] = [];
  readonly referenced = new Set<string>();
  workingDirectory: string | undefined;
  readonly #mounts: Mount[] = [];
  readonly #variables: Variable[] = [];
  readonly #winners = new Map<string, Variable>();
  readonly #errors = new Map<string, ProblemData>();
  readonly #warnings: Warning[] = [];
  readonly #limited = new FileWarnings((warning) => this.#warnings.push(warning));
  #size = 0;
  readonly #count: () => void;

  constructor(
    readonly source: string,
    file: string,
  ) {
    this.#count = itemCounter((reason) => new ConfigFileLoadError(file, reason));
  }

  originOf(key: string, { file, line }: Spot): Origin {
    return { source: this.source, key, file, line };
  }

  get(name: string): Variable | undefined {
    return this.#winners.get(name);
  }

  /** Counts text that a reference made or repeated, and gives it back. */
  measured(text: string, { file = '', line }: Partial<Spot>): string {
    this.#size += text.length;
    if (isTooLong(text)) throw new ConfigFileLoadError(file, TOO_LONG, { line });
    if (this.#size > MAX_FILE_BYTES)
      throw new ConfigFileLoadError(file, 'its variables grow past the limit of 16 MiB', { line });
    return text;
  }

  /** Adds a variable. One that is built from an external value is external. */
  add(variable: Variable): void {
    const { value, origin, problem } = variable;
    this.#count();
    this.measured(origin.key, origin);
    this.measured(value, origin);
    const isExternal = problem === undefined && holdsExternal(value);
    const added = isExternal ? { ...variable, ...externalValue(origin) } : variable;
    this.#variables.push(added);
    this.#winners.set(origin.key, added);
  }

  mount(mount: Mount): void {
    const { file = '', line } = mount.origin;
    for (const { name, value } of mount.files ?? []) {
      this.#count();
      this.#size += name.length + value.length;
    }
    if (this.#size > MAX_FILE_BYTES)
      throw new ConfigFileLoadError(file, 'its mounted files grow past the limit of 16 MiB', { line });
    this.#mounts.push({ ...mount, path: posix.resolve('/', mount.path) });
  }

  /** Adds a variable that the platform sets, unless the manifest has set it. */
  imply(variable: Variable): void {
    if (!this.get(variable.origin.key)) this.add({ ...variable, isImplied: true });
  }

  fail(code: string, origin: Origin, reason: string): void {
    const problem = this.#problem(code, origin, reason);
    if (this.#errors.size < MAX_WARNINGS) this.#errors.set(problem.message, problem);
  }

  /** Adds a variable that keeps the container from starting. The setting that reads it has the same reason. */
  refuse(code: string, origin: Origin, reason: string): void {
    this.fail(code, origin, reason);
    this.add({ value: EXTERNAL, origin, problem: reason });
  }

  warn(code: string, origin: Origin, reason: string): void {
    this.#limited.add(this.#problem(code, origin, reason));
  }

  #problem(code: string, origin: Origin, reason: string): Warning {
    const key = shown(origin.key) === origin.key ? origin.key : '';
    const message = `${describeOrigin(origin, origin.key)}: ${key && `${key}: `}${reason}.`;
    return { code, message, ...(key && { variable: key }), origin: { ...origin, key } };
  }

  finish(): Deployment {
    // Every container runtime sets it.
    this.imply(externalValue({ source: this.source, key: 'HOSTNAME' }));
    this.#limited.finish();
    return {
      variables: this.#variables,
      gaps: this.gaps,
      mounts: this.#mounts,
      workingDirectory: this.workingDirectory,
      referenced: [...this.referenced],
      errors: [...this.#errors.values()],
      warnings: this.#warnings,
    };
  }
}
