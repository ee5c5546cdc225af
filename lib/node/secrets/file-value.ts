import type { SourceValue } from '../../base/source';
import { isDamaged, readSourceText } from '../files/decode';
import { ConfigFileError, ConfigFileNotFoundError } from '../files/errors';

export const withoutFinalBreak = (text: string): string => (text.endsWith('\n') ? text.slice(0, -1) : text);

/** A file as one value, less one final line break. What goes wrong is told without the path. */
export function fileValue(file: string): Pick<SourceValue, 'value' | 'problem'> {
  try {
    const text = readSourceText({ file, required: true }, undefined, true) ?? '';
    if (isDamaged(text))
      return { value: '', problem: 'its file is not UTF-8 text. Store binary data as base64' };
    return { value: withoutFinalBreak(text) };
  } catch (error) {
    if (!(error instanceof ConfigFileError)) throw error;
    const why =
      error instanceof ConfigFileNotFoundError ? 'does not exist' : `can't be used: ${error.reason}`;
    return { value: '', problem: `its file ${why}` };
  }
}
