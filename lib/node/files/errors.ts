import { printable, Problem } from '../../base/errors';

/** A place in a file. Both count from 1. */
export interface Position {
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** A file can't serve as a source. The error never quotes the file's content. */
export class ConfigFileError extends Problem {
  static override readonly envwiseClass: string = 'ConfigFileError';
  declare readonly file: string;
  /** What is wrong, without the file's name. */
  declare readonly reason: string;
  declare readonly line?: number;
  declare readonly column?: number;
  /** The optional package to install, where that is all that is wrong. */
  declare readonly needs?: string;

  constructor(code: string, file: string, reason: string, { line, column }: Position = {}) {
    const place = [file, line, line && column].filter((part) => part !== undefined).join(':');
    super(code, printable(`${place}: ${reason}.`), { file, line, column, reason });
  }
}

/** A required file is not there. */
export class ConfigFileNotFoundError extends ConfigFileError {
  static override readonly envwiseClass: string = 'ConfigFileNotFoundError';

  constructor(file: string, reason = 'it is required, but does not exist', position?: Position) {
    super('CONFIG_FILE_NOT_FOUND', file, reason, position);
  }
}

/** A file exists, but can't be read or parsed. */
export class ConfigFileLoadError extends ConfigFileError {
  static override readonly envwiseClass: string = 'ConfigFileLoadError';

  constructor(file: string, reason: string, position?: Position) {
    super('CONFIG_FILE_LOAD_FAILED', file, reason, position);
  }
}

/** No format is known for a file. */
export class UnknownFormatError extends ConfigFileError {
  static override readonly envwiseClass: string = 'UnknownFormatError';

  constructor(file: string, reason: string) {
    super('UNKNOWN_FORMAT', file, reason);
  }
}
