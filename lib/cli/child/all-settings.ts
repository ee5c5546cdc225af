import { state } from '../../base/state';
import { discover, type Discovered } from '../../survey/branches';
import type { ToolRecorder } from './recorder';

/** Every setting that the modules read, and those that their loads would read under another condition. */
export function allSettings({ steps, secrets, standIn }: ToolRecorder): {
  settings: Discovered[];
  complete: boolean;
} {
  const byName = new Map<string, Discovered>();
  let complete = true;

  function add(found: Discovered): void {
    const { name, secret } = found.reading.setting;
    const first = byName.get(name) ?? found;
    const setting = { ...first.reading.setting, secret: secret || first.reading.setting.secret };
    byName.set(name, {
      ...first,
      reading: { ...first.reading, setting },
      when: found.when.length > 0 ? first.when : [],
    });
  }

  for (const step of steps) {
    if ('reading' in step) {
      add({ reading: step.reading, when: [], secrets });
      continue;
    }
    // Sources of variables give the prefix. Files are left out, as what they hold differs between machines.
    const sources = step.given.filter((source) => source.variableFor ?? source.name === 'dotenv');
    state.groups = step.run.groups;
    const discovered = discover(step.run.fn, sources, standIn);
    complete &&= discovered.complete;
    for (const found of discovered.settings) {
      found.secrets.include(secrets);
      add(found);
    }
  }
  state.groups = [];
  return { settings: [...byName.values()], complete };
}
