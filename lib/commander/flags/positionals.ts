import { Secret } from '../../base/secret';
import type { Invocation } from '../settings/invocation';
import { isRepeatable, settingNamed, type SettingSet } from '../settings/sets';
import { flagChoices } from './add-flags';

function placeOf({ call, command }: SettingSet, name: string): { index: number; variadic: boolean } {
  const index = command.registeredArguments.findIndex((argument) => argument.name() === name);
  if (index < 0) {
    throw new TypeError(`${call}: the command has no argument ${name}. Add it: .argument('[${name}]').`);
  }
  return { index, variadic: command.registeredArguments[index]?.variadic === true };
}

/** Notes the operands that stand for a setting or name config files. */
export function takeOperands(set: SettingSet, invocation: Invocation, operands: readonly string[]): void {
  const { arguments: mapped = {}, configArgument } = set.options;
  function wordsOf(name: string): string[] {
    const { index, variadic } = placeOf(set, name);
    return operands.slice(index, variadic ? undefined : index + 1);
  }
  if (configArgument !== undefined) invocation.configs.push(...wordsOf(configArgument));
  for (const [name, settingName] of Object.entries(mapped)) {
    const setting = settingNamed(set, settingName, 'arguments');
    const { variadic } = placeOf(set, name);
    if (variadic && !isRepeatable(setting)) {
      throw new TypeError(`addSettings: ${name} takes several words, so ${setting.name} must be a list.`);
    }
    const texts = wordsOf(name);
    const choice = flagChoices(set).get(setting.name) || undefined;
    const areItems = variadic || (choice?.split === false && texts[0] !== '');
    if (texts.length > 0) invocation.flags.set(setting.name, { key: `[${name}]`, texts, areItems });
  }
}

/** Gives the action each setting's value in place of the argument that stands for it. */
export function fillArguments(set: SettingSet, invocation: Invocation): void {
  for (const [name, settingName] of Object.entries(set.options.arguments ?? {})) {
    const wanted = settingNamed(set, settingName, 'arguments').name;
    const reading = invocation.runs.get(set)?.readings.find(({ setting }) => setting.name === wanted);
    if (reading?.value === undefined) continue;
    const { setting, value } = reading;
    const needsWrap = setting.type === 'secret' && !(value instanceof Secret);
    set.command.processedArgs[placeOf(set, name).index] = needsWrap ? new Secret(value) : value;
  }
}
