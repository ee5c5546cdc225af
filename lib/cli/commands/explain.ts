import { describeOrigin, printable } from '../../base/errors';
import { flatName } from '../../base/names';
import { nearest } from '../../base/nearest-name';
import { MODULE_FLAGS, parseArguments } from '../base/arguments';
import { judge, problemText, withGivenProblems } from './check';
import { DEPLOY_FLAGS, readDeployment } from '../deploy';
import { readGivenValues } from '../run/given-values';
import { noteText, skippedOf } from './notes';
import { modulesOf, noModuleError } from '../code/modules';
import type { ReportedSetting } from '../child/protocol';
import { findingsOf } from '../run/findings';
import { withoutManifestValues } from '../run/manifest-values';
import { complain, EXIT, paint, print, UsageError } from '../base/terminal';

/** A long value is cut in the table, but not where `--name` asks for it. */
const MAX_WIDTH = 60;

function row({ name, type, status, origin, overridden }: ReportedSetting, value: string): string[] {
  const source = origin ? describeOrigin(origin, name) : status === 'default' ? 'default' : '';
  const losers = new Set(overridden.map((loser) => describeOrigin(loser, name)));
  losers.delete(source);
  return [name, value, type, source, [...losers].join('; ')].map(printable);
}

function table(rows: readonly string[][]): string {
  const all = [['SETTING', 'VALUE', 'TYPE', 'SOURCE', 'OVERRIDES'], ...rows];
  const widths = all.reduce<number[]>(
    (most, cells) => cells.map((cell, column) => Math.max(most[column] ?? 0, cell.length)),
    [],
  );
  const lines = all.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return lines.map((line, index) => `${index === 0 ? paint('bold', line) : line}\n`).join('');
}

export async function explainCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseArguments(args, {
    ...MODULE_FLAGS,
    ...DEPLOY_FLAGS,
    name: 'values',
  } as const);
  const modules = modulesOf(operands, flags);
  if (modules.length === 0) throw noModuleError('explain');
  const given = readGivenValues(flags, readDeployment(flags, flags.encoding));
  const report = await findingsOf({ modules, given, wants: 'values' }, flags);
  const { settings } = report;
  const shown = withoutManifestValues(report, given);

  const isNamed = ({ name, origin }: ReportedSetting, wanted: string): boolean =>
    flatName(name) === flatName(wanted) || origin?.key === wanted;
  const unknown = flags.name?.find((wanted) => !settings.some((record) => isNamed(record, wanted)));
  if (unknown !== undefined && !report.stop) {
    const near = nearest(
      unknown,
      shown.settings.map(({ name }) => name),
    );
    throw new UsageError(`no getter reads ${unknown}.${near ? ` Did you mean ${near}?` : ''}`);
  }
  const isShown = (record: ReportedSetting): boolean =>
    flags.name?.some((wanted) => isNamed(record, wanted)) ?? true;
  const rows = settings.flatMap((record, index) => {
    const value = shown.values?.[index] ?? '?';
    const isCut = !flags.name && value.length > MAX_WIDTH;
    return isShown(record)
      ? [row(shown.settings[index] ?? record, isCut ? `${value.slice(0, MAX_WIDTH - 3)}...` : value || '""')]
      : [];
  });

  const hidden = new Set(settings.filter((record) => !isShown(record)).map(({ name }) => name));
  const errors = report.errors.filter(({ variable }) => !hidden.has(variable ?? ''));
  const verdict = judge(withoutManifestValues(withGivenProblems({ ...report, errors }, given), given));
  if (rows.length > 0 && verdict.exitCode !== EXIT.cannotRun) print(table(rows));
  complain(problemText(verdict, (_colour, text) => text) + noteText(skippedOf(verdict)));
  return verdict.exitCode;
}
