import { posix } from 'node:path';
import { describeOrigin } from '../../base/errors';
import { isTooLong, MAX_WARNINGS, TOO_LONG } from '../../base/limits';
import { nearest } from '../../base/nearest-name';
import type { Origin, Warning } from '../../base/source';
import { looksLikeName } from '../../masking/key-shape';
import { ConfigFileLoadError } from '../../node/files/errors';
import { FileWarnings } from '../../node/files/file-warnings';
import { itemCounter, MAX_FILE_BYTES } from '../../node/files/limits';
import type { Deployment, Gap, Mount, Spot, Variable } from './deployment';
import { externalValue, holdsExternal } from './external';
import type { Field, Input } from './field';
import { pointsAtNothing } from './paths';

/** What the flags say about how to read the manifests. */
export interface Options {
  readonly assumed: ReadonlySet<string>;
  readonly requiresRefs?: boolean | undefined;
  readonly composeEnv?: readonly Input[] | undefined;
  readonly encoding?: string | undefined;
}

/** A reference that the input doesn't answer. */
export interface Reference {
  readonly name: string;
  /** What a message calls it, such as `the Secret web`. */
  readonly what: string;
  /** The names that would have been answered. */
  readonly among: () => string[];
  readonly isOptional?: boolean | undefined;
}

/** The search for misspellings ends after this many names, so that a huge input stays quick. */
const MAX_COMPARED = 1_000_000;

/** The code of what the platform would refuse. */
export const REFUSED = 'MANIFEST_INVALID';

/** A name for a message. What doesn't look like one may be a value in the wrong place. */
export const shown = (name: string): string =>
  /^[\w.-]{1,253}$/.test(name) && looksLikeName(name) ? name : '(name not shown)';

/** Gathers a deployment, within the limits on files. */
export class DeploymentBuilder {
  readonly gaps: Gap[] = [];
  readonly referenced = new Set<string>();
  /** The variable that wins so far, by name. */
  readonly winners = new Map<string, Variable>();
  workingDirectory: string | undefined;
  readonly #mounts: Mount[] = [];
  readonly #variables: Variable[] = [];
  readonly #known = new Set<string>();
  readonly #errors = new Map<string, Warning>();
  readonly #warnings: Warning[] = [];
  readonly #limited = new FileWarnings((warning) => this.#warnings.push(warning));
  #size = 0;
  #compared = 0;
  readonly #count: () => void;

  constructor(
    readonly source: string,
    file: string,
    readonly options: Options = { assumed: new Set() },
  ) {
    this.#count = itemCounter((reason) => new ConfigFileLoadError(file, reason));
  }

  originOf(key: string, { file, line }: Spot): Origin {
    return { source: this.source, key, file, line };
  }

  /** Counts a text toward the limit on size, and gives it back. References can make far more text than a file has. */
  measured(text: string, { file = '', line }: Partial<Spot>): string {
    this.#size += text.length;
    if (isTooLong(text)) throw new ConfigFileLoadError(file, TOO_LONG, { line });
    if (this.#size > MAX_FILE_BYTES)
      throw new ConfigFileLoadError(file, 'its values grow past the limit of 16 MiB', { line });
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
    if (value !== '' && !holdsExternal(value)) this.#known.add(origin.key);
    this.winners.set(origin.key, added);
  }

  /** Whether the container gets a known value of this name, be it one that another replaces. */
  gives(name: string): boolean {
    return this.#known.has(name);
  }

  mount(mount: Mount): void {
    for (const { value } of mount.files ?? []) {
      this.#count();
      this.measured(value, mount.origin);
    }
    this.#mounts.push({ ...mount, path: posix.resolve('/', mount.path) });
  }

  /** Adds a variable that the platform sets, unless the manifest has set it. */
  imply(variable: Variable): void {
    if (!this.winners.has(variable.origin.key)) this.add({ ...variable, isImplied: true });
  }

  fail(code: string, origin: Origin, reason: string): void {
    const problem = this.#problem(code, origin, reason);
    if (this.#errors.size < MAX_WARNINGS) this.#errors.set(problem.message, problem);
  }

  warn(code: string, origin: Origin, reason: string): void {
    this.#limited.add(this.#problem(code, origin, reason));
  }

  /** Refuses each key of a map that is a slip of a known one. What it holds would go unread. */
  refuseMisspelled(map: Field, known: readonly string[]): void {
    for (const [key, field] of map.isMap ? map.entries() : []) {
      const near = known.includes(key) || key.startsWith('x-') ? undefined : nearest(key, known);
      if (near) this.fail(REFUSED, this.originOf(key, field), `there is no such field. Write ${near}`);
    }
  }

  /** Suggests a name that is one edit away. Two edits would take SMTP_HOST for SMTP_PORT. Digits may differ freely. */
  hint(name: string, among: Reference['among']): string {
    const names = this.#compared < MAX_COMPARED ? among() : [];
    this.#compared += names.length;
    const others = names.filter((other) => other.replace(/\d+/g, '0') !== name.replace(/\d+/g, '0'));
    const near = nearest(name, others, name.length > 3 ? 1 : 0);
    return near === undefined ? '' : `. It may be a misspelling of ${shown(near)}`;
  }

  /** An error under `--require-refs`, or a warning where it looks misspelled. `--assume` settles both. */
  unanswered({ name, what, among, isOptional }: Reference, origin: Origin): void {
    const { assumed, requiresRefs } = this.options;
    // No getter need read a name that is assumed for the sake of a reference.
    if (assumed.has(name)) this.referenced.add(name);
    if (assumed.has(name) || assumed.has(origin.key)) return;
    const hint = this.hint(name, among);
    const advice = `If it comes from elsewhere, say so with --assume ${shown(origin.key || name)}`;
    const reason = `${what} is not in the input${hint}. ${advice}`;
    if (requiresRefs && !isOptional) this.fail('MANIFEST_REFERENCE_MISSING', origin, reason);
    else if (hint) this.warn('MANIFEST_BAD_REFERENCE', origin, reason);
  }

  /** Reports a reference that is probably a mistake: as a warning, or under `--require-refs` as an error. */
  doubt(code: string, origin: Origin, reason: string): void {
    if (this.options.assumed.has(origin.key)) return;
    if (this.options.requiresRefs) this.fail(code, origin, reason);
    else this.warn(code, origin, reason);
  }

  #problem(code: string, origin: Origin, reason: string): Warning {
    const key = shown(origin.key) === origin.key ? origin.key : '';
    const message = `${describeOrigin(origin, origin.key)}: ${key && `${key}: `}${reason}.`;
    return { code, message, ...(key && { variable: key }), origin: { ...origin, key } };
  }

  finish(): Deployment {
    for (const [name, variable] of this.winners) {
      const isAssumed = [name, name.replace(/_FILE$/, '')].some((one) => this.options.assumed.has(one));
      if (!isAssumed && pointsAtNothing(variable, this.#mounts))
        this.warn('MANIFEST_NOT_MOUNTED', variable.origin, 'it names a file that is not mounted');
    }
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
