// A command that is installed globally may run a module that imports an older envwise, which doesn't know `state.tool`.
import { state } from '../../base/state';
import type { Report } from './protocol';

/** Sets the fields that it reads instead. Only the command knows of them, so that the core needn't. */
export function serveOlderCopy(isolated: boolean): void {
  const { environment, defer } = state.tool ?? {};
  Object.assign(state, { environment, isolated, deferred: { push: defer } });
}

/** Its loads would parse an external value, show a Secret's, and read this machine's files for the container's. */
export const TOO_OLD: Report = {
  settings: [],
  errors: [],
  warnings: [],
  stop: {
    kind: 'crash',
    message: 'The envwise that the module imports is too old for --k8s, --compose and --assume. Update it.',
    isFault: true,
  },
};
