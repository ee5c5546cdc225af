import type { Origin, SourceValue, Warning } from '../../base/source';
import type { ProblemData } from '../../load/settings-error';

/** The text of a variable or a file, as far as the input tells it. */
export interface Content extends Pick<SourceValue, 'problem'> {
  readonly value: string;
  readonly isSecret?: boolean | undefined;
}

/** A variable of a container. */
export interface Variable extends Content, Omit<SourceValue, 'value'> {
  /** Whether the platform sets it unasked, so that nothing need read it. */
  readonly isImplied?: boolean | undefined;
  /** Where its name was written, if its value was written elsewhere. */
  readonly declared?: Origin | undefined;
}

/** Something that isn't in the input, such as the object of an `envFrom`. It may set any variable with the prefix. */
export interface Gap {
  readonly prefix: string;
  /** What it is, such as `the ConfigMap web`. */
  readonly what: string;
  readonly origin: Origin;
}

/** A file that a manifest puts into a container. */
export interface MountedFile extends Spot, Content {
  /** Its path from that of its mount. Empty where it is mounted by itself. */
  readonly name: string;
  /** Where its text starts, if that stands in the manifest line for line. */
  readonly firstLine?: number | undefined;
}

export interface Mount extends Pick<Gap, 'what' | 'origin'> {
  /** Where it is in the container. */
  readonly path: string;
  /** Absent where the input doesn't tell them. */
  readonly files?: readonly MountedFile[] | undefined;
  /** Whether it is surely no single file. */
  readonly isFolder?: boolean;
  /** The file or folder of the project that is mounted. */
  readonly hostPath?: string | undefined;
}

/** What a manifest gives one container. */
export interface Deployment {
  /** Of those with one name, the last wins. */
  readonly variables: readonly Variable[];
  readonly gaps: readonly Gap[];
  readonly mounts: readonly Mount[];
  /** Absent where it is left to the image. */
  readonly workingDirectory?: string | undefined;
  /** The variables that the manifest itself refers to. */
  readonly referenced: readonly string[];
  /** Why the container would not start, whatever it reads. */
  readonly errors: readonly ProblemData[];
  readonly warnings: readonly Warning[];
}

export interface Spot {
  readonly file: string;
  readonly line: number;
}
