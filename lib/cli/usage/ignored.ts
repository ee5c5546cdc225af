// The names that others read, and that so need no getter.
import { listedIn } from '../code/project';

/** What Node, the system and the usual tools read or set. Apps have names of their own that start with `NODE_`. */
const SYSTEM = [
  'NODE_ENV NODE_OPTIONS NODE_PATH NODE_DEBUG* NODE_EXTRA_CA_CERTS NODE_TLS_REJECT_UNAUTHORIZED NODE_NO_WARNINGS',
  'NODE_DISABLE_* NODE_COMPILE_CACHE NODE_ICU_DATA NODE_PENDING_* NODE_PRESERVE_* NODE_V8_COVERAGE NODE_USE_*',
  'UV_THREADPOOL_SIZE OPENSSL_CONF SSL_CERT_DIR SSL_CERT_FILE LD_PRELOAD LD_LIBRARY_PATH MALLOC_*',
  'TZ LANG LC_* PATH HOME PWD USER SHELL TERM TMPDIR TMP TEMP XDG_* APPDATA LOCALAPPDATA USERPROFILE',
  'HTTP_PROXY HTTPS_PROXY NO_PROXY http_proxy https_proxy no_proxy NO_COLOR FORCE_COLOR',
  'CI npm_* NPM_CONFIG_* JEST_WORKER_ID NEXT_RUNTIME NEXT_PHASE NEXT_TELEMETRY_DISABLED',
].flatMap((line) => line.split(' '));

/** Tells whether a name is the system's, or matches an `--ignore` or `envwise.ignore` of the project at `root`. */
export function ignoring(flags: { ignore?: string[] }, root: string): (name: string) => boolean {
  const patterns = [...SYSTEM, ...listedIn(root, 'ignore'), ...(flags.ignore ?? [])].map((pattern) =>
    pattern.split('*').map(RegExp.escape).join('.*'),
  );
  const ignored = new RegExp(`^(?:${patterns.join('|')})$`);
  return (name) => ignored.test(name);
}
