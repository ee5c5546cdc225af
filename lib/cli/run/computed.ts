// A default, rule or note is shown only where it is made of the project's own constants.
import { MASK } from '../../base/secret';
import type { SettingRecord } from '../../load/records';
import type { Report } from '../child/protocol';
import { isConstant } from '../code/constants';
import { pathsOf } from '../code/project';

type Described = Pick<SettingRecord, 'name' | 'type' | 'default' | 'description' | 'example' | 'rules'>;

/** A setting less each part that the program computes, in any of the calls that these runs made for it. */
export function withoutComputed<T extends Described>(
  setting: T,
  reports: readonly Report[],
  modules: readonly string[],
): T {
  const { name, type, rules } = setting;
  const paths = pathsOf(modules);
  // An older envwise tells of no call, so that is looked for by its name.
  const bare = { name, type, groups: [], hasDefault: 'default' in setting, isField: false, frames: [] };
  const made = reports.flatMap(({ calls = [], files = [] }) =>
    calls.filter((call) => call.name === name).map((call) => ({ call, files })),
  );
  const calls = made.length > 0 ? made : [{ call: bare, files: reports[0]?.files ?? [] }];
  const isKept = (part: string): boolean =>
    calls.every(({ call, files }) => isConstant(call, part, files, paths));
  const isShown = ([part, value]: [string, unknown]): boolean =>
    !/^(?:default|description|example)$/.test(part) || value === undefined || value === MASK || isKept(part);
  // A rule is an option, or comes from the schema.
  const kept = Object.entries(rules).filter(([rule]) => isKept(rule) && isKept('schema'));
  return {
    ...Object.fromEntries(Object.entries(setting).filter(isShown)),
    rules: Object.fromEntries(kept),
  } as T;
}
