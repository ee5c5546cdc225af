export { ConfigFileLoadError, ConfigFileNotFoundError, UnknownFormatError } from './errors';
