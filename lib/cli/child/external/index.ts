import type { Finding } from '../../../base/recorder';
import type { Tool } from '../../../base/tool';
import { EXTERNAL, holdsExternal } from '../../deploy/external';
import type { GivenValues } from '../../run/given-values';
import type { ReportedError } from '../protocol';
import { callers } from '../caller';
import { hasRefused, raiseGuard } from '../guard/level';
import { ContainerFiles } from './files';
import { type GapFinder, gapFinder, isExternal, reviewer } from './review';
import { judgeKnown } from './rules';

/** Keeps track of the values that can't be known here, and of what that leaves unchecked. */
export class Externals {
  /** Whether the program has had a stand-in for one, from a getter or from `process.env`. */
  hasStoodIn = false;
  /** Whether it could look at one. A `Secret` that it never revealed can't have led it astray. */
  #isExposed = false;
  /** Whether one of them was text, which the program may compare with anything. */
  hasExternalText = false;
  /** The settings that were read before the first. */
  readonly #known = new Set<string>();
  readonly #files: ContainerFiles;
  readonly gapsFor: GapFinder;
  readonly skipped: ReportedError[] = [];
  readonly #standIns = new Set<unknown>();
  readonly #variables: ReadonlyMap<string, { readonly isImplied?: boolean | undefined }>;

  constructor(readonly given: GivenValues) {
    const winners = new Map(given.layers.flat().map((entry) => [entry.origin.key, entry]));
    this.#variables = new Map([...winners].filter(([, { value }]) => holdsExternal(value)));
    this.#files = new ContainerFiles(given, (note) => this.skipped.push(note));
    this.gapsFor = gapFinder(given.gaps, this.#files);
  }

  get knownCount(): number {
    return this.#known.size;
  }

  /** Whether a stand-in, or the guard that it raised, may be why the program stopped. */
  get mayHaveStopped(): boolean {
    return this.#isExposed || (this.hasStoodIn && hasRefused());
  }

  #standIn(isExposed: boolean): void {
    this.hasStoodIn = true;
    this.#isExposed ||= isExposed;
    raiseGuard('all');
  }

  /** Told of each getter call that the program makes, with what it returns. */
  hear(finding: Finding, value: unknown): void {
    const { setting, candidates, error } = finding;
    const origin = candidates[0]?.found.origin;
    if (isExternal(finding)) {
      this.#standIns.add(value);
      this.#standIn(setting.type !== 'secret');
      this.hasExternalText ||= typeof value === 'string';
    } else if (
      !error &&
      origin &&
      'mustExist' in setting.options &&
      setting.options.mustExist &&
      this.given.isDeployed
    ) {
      const message = `Whether the path in ${setting.name} exists in the container is left unchecked.`;
      this.skipped.push({ code: 'PATH_UNCHECKED', message, variable: setting.name, origin });
    }
    if (!this.hasStoodIn) this.#known.add(setting.name);
  }

  /** Told of each variable that the program takes from `process.env`, by name or in a copy of the whole. */
  read(key: string, isByName: boolean): void {
    const variable = this.#variables.get(key);
    if (!variable || (variable.isImplied && !isByName)) return;
    this.#standIn(true);
    this.hasExternalText = true;
  }

  revealed(value: unknown): void {
    this.#isExposed ||= this.#standIns.has(value);
  }

  readonly #remoteFile: NonNullable<Tool['remoteFile']> = () =>
    this.given.isDeployed ? { value: EXTERNAL, problem: EXTERNAL } : undefined;

  readonly #judge: NonNullable<Tool['judge']> = (validate, config, readings) => {
    if (!this.hasStoodIn) return validate(config);
    const judged = judgeKnown(validate, config, readings, this.#standIns);
    if (judged) return judged.verdict;
    const site = callers(24).find(({ owner }) => owner === 'project');
    const message = 'validate is left unchecked, since it may depend on an external value.';
    this.skipped.push({
      code: 'VALIDATE_UNCHECKED',
      message,
      call: site && { file: site.file, line: site.line },
    });
    return undefined;
  };

  /** What the core is to ask. Without a manifest or `--assume`, nothing. */
  hooks(): Pick<Tool, 'review' | 'judge' | 'remoteFile' | 'filesAt'> {
    if (!this.given.isDeployed && this.#variables.size === 0) return {};
    return {
      review: reviewer(this.given, this.#files, () => this.hasStoodIn),
      judge: this.#judge,
      filesAt: (spec, source) => this.#files.at(spec, source),
      remoteFile: this.#remoteFile,
    };
  }
}
