import type { Finding } from '../../../base/recorder';
import type { Run } from '../../../load/recorder';
import { holdsExternal } from '../../deploy/external';
import type { Given, GivenValues } from '../protocol/given';
import type { ReportedError } from '../protocol';
import { callers } from '../caller';
import { hasRefused, raiseGuard } from '../guard/level';
import { isExternal, reviewed } from './review';
import { looksOnlyAtKnown } from './rules';

/** Keeps track of the values that can't be known here, and of what that leaves unchecked. */
export class Externals {
  /** Whether the program has had a stand-in for one, from a getter or from `process.env`. */
  hasStoodIn = false;
  /** Whether it could look at one. A `Secret` that it never revealed can't have changed what it did. */
  #isExposed = false;
  readonly skipped: ReportedError[] = [];
  readonly #standIns = new Set<unknown>();
  readonly #variables: ReadonlyMap<string, Given>;

  constructor(readonly given: GivenValues) {
    const winners = new Map(given.layers.flat().map((entry) => [entry.origin.key, entry]));
    this.#variables = new Map([...winners].filter(([, { value }]) => holdsExternal(value)));
  }

  /** Without a manifest or `--assume`, every value is known. */
  get mayExist(): boolean {
    return this.given.isDeployed || this.#variables.size > 0;
  }

  review(finding: Finding): Finding {
    return this.mayExist ? reviewed(finding, this.given, this.hasStoodIn) : finding;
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

  /** Told of each getter call that the program makes. */
  called(finding: Finding): void {
    const { setting, candidates, error, value } = finding;
    const origin = candidates[0]?.found.origin;
    const mustExist = 'mustExist' in setting.options && setting.options.mustExist;
    if (isExternal(finding)) {
      this.#standIns.add(value);
      this.#standIn(setting.type !== 'secret');
    } else if (mustExist && origin && !error && this.given.isDeployed) {
      const message = `Whether the path in ${setting.name} exists in the container is left unchecked.`;
      this.skipped.push({ code: 'PATH_UNCHECKED', message, variable: setting.name, origin });
    }
  }

  /** Told of each variable that the program takes from `process.env`, by name or in a copy of the whole. */
  read(key: string, isByName: boolean): void {
    const variable = this.#variables.get(key);
    if (variable && (isByName || !variable.isImplied)) this.#standIn(true);
  }

  revealed(value: unknown): void {
    this.#isExposed ||= this.#standIns.has(value);
  }

  /** Takes out of a run what each `validate` said that may have looked at a stand-in, and notes that. */
  judge(run: Run): void {
    for (const validation of this.hasStoodIn ? run.validations : []) {
      if (looksOnlyAtKnown(validation, this.#standIns)) continue;
      run.errors = run.errors.filter((error) => !validation.problems.includes(error));
      const site = callers(24).find(({ owner }) => owner === 'project');
      const message = 'validate is left unchecked, since it may depend on an external value.';
      this.skipped.push({
        code: 'VALIDATE_UNCHECKED',
        message,
        call: site && { file: site.file, line: site.line },
      });
    }
  }
}
