import type { SourceValue, Variables, Warning } from '../../../base/source';
import type { Deployment, Variable } from '../../deploy/deployment';

/** The source in the origin of a value from `--set`. */
export const SET = '--set';
export const ASSUME = '--assume';

/** Whether a value is from the command line, and so lies above the environment. */
export const isFromFlag = ({ origin }: SourceValue): boolean =>
  origin.source === SET || origin.source === ASSUME;

export type Given = SourceValue & Omit<Variable, 'value'>;

/** The values that the command was given, as data that can be sent to another process. */
export interface GivenValues extends Pick<Deployment, 'gaps' | 'errors' | 'mounts' | 'workingDirectory'> {
  /** The variables of each layer, lowest first. The environment lies above the files, and beneath `--set`. */
  readonly layers: readonly (readonly Given[])[];
  /** The names that `${…}` in the files refers to. */
  readonly referenced: readonly string[];
  readonly warnings: readonly Warning[];
  readonly isolated: boolean;
  /** Whether a manifest is checked, so that the program's files are in a container. */
  readonly isDeployed: boolean;
  /** Whether this machine has a NODE_ENV that the module won't see. */
  readonly hidesNodeEnv: boolean;
}

export function variablesOf(entries: readonly SourceValue[]): Variables {
  const byKey = new Map(entries.map((entry) => [entry.origin.key, entry]));
  return {
    name: entries[0]?.origin.source ?? 'dotenv',
    get: (key) => byKey.get(key),
    keys: () => [...byKey.values()].map(({ origin }) => origin),
  };
}
