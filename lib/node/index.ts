export { Problem } from '../base/errors';
export { appSources } from './config/app-sources';
export { configFile } from './config/config-file';
export { dotenvFile, loadDotenv } from './dotenv/file';
export {
  ConfigFileError,
  ConfigFileLoadError,
  ConfigFileNotFoundError,
  UnknownFormatError,
} from './files/errors';
export { path, pathList } from './path-getter';
export { appDir, find } from './files/places';
export { secretFiles } from './secrets/secret-files';
export { secretsDir } from './secrets/secrets-dir';
export { watch } from './watch/watch';

export type { PathOptions } from './path-getter';
export type { Watcher } from './watch/watch';
