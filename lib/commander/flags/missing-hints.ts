import { EnvVariableMissingError, type Problem } from '../../base/errors';
import type { Setting } from '../../base/setting';
import type { Run } from '../../load/recorder';
import { lineOf } from '../program/commands';
import type { Command } from '../program/types';
import { allSettings, setsOf, settingNamed } from '../settings/sets';
import { optionFor } from './add-flags';
import { COMMAND_LINE } from './flag-sources';
import { spell } from './spelling';

/** What can be typed after a command to give a setting. */
function waysToType(command: Command, { name, type, secret }: Setting): string[] {
  const sets = setsOf(lineOf(command));
  const flags = lineOf(command).flatMap((each) => {
    const option = optionFor(each, name);
    if (!option || option.hidden) return [];
    return [`--${option.name()}`, ...(type === 'boolean' ? [`--no-${option.name()}`] : [])];
  });
  const operands = setsOf([command]).flatMap((set) =>
    Object.entries(set.options.arguments ?? {})
      .filter(([, wanted]) => settingNamed(set, wanted, 'arguments').name === name)
      .map(([argument]) => `the argument [${argument}]`),
  );
  const { setFlag = '--set' } = sets.at(-1)?.options ?? {};
  // A setting that only shows at run time had no chance to get a flag.
  if (setFlag && !secret && !allSettings(command).some((setting) => setting.name === name)) {
    return [`${spell('addSettings', setFlag, '--set').split(' ').at(-1)} ${name}=VALUE`];
  }
  return [...new Set([...flags, ...operands])];
}

/** A run's errors, where that of a missing setting names its flag and argument beside its variable. */
export function withFlagHints(command: Command, { errors, readings }: Run): Problem[] {
  return errors.map((problem) => {
    const reading = readings.find(({ error }) => error === problem);
    if (reading?.status !== 'missing' || !reading.error) return problem;
    // A `load` inside the function, with sources of its own, doesn't see the command line.
    if (!reading.sources.some(({ name }) => name === COMMAND_LINE)) return problem;
    const ways = waysToType(command, reading.setting).join(' or ');
    if (ways === '') return problem;
    const { variable, reason, hint = '' } = reading.error;
    const [, setVariable, rest] = /^(Set \S+\.)? ?(.*)$/s.exec(hint) as RegExpExecArray;
    const advice = setVariable ? `${setVariable} Or pass ${ways}.` : `Pass ${ways}.`;
    return new EnvVariableMissingError(variable, { reason, hint: `${advice} ${rest}`.trim() });
  });
}
