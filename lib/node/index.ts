export { appSources } from './app-sources';
export { configFile } from './config-file';
export { dotenvFile, loadDotenv } from './dotenv';
export { ConfigFileLoadError, ConfigFileNotFoundError, UnknownFormatError } from './errors';
export { path, pathList } from './path-getter';
export { appDir, find } from './places';
export { secretFiles, secretsDir } from './secret-files';
export { watch } from './watch';

export type { PathOptions } from './path-getter';
export type { Watcher } from './watch';
