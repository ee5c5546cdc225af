/** The hint for a value that holds `${NAME}` or the like. */
export const UNEXPANDED = 'It holds a variable reference that nothing expanded.';

/**
 * Whether a URL or an address holds `${NAME}` or `$(NAME)`, or has `$A_NAME` or `%A_NAME%` as a whole part.
 * Without the underscore, those two may be a password, `$SYS` or percent-encoding; but no user is named `$PGUSER`.
 */
export function holdsReference(text: string): boolean {
  if (!text.includes('$') && !text.includes('%')) return false;
  return /\$\{|\$\([A-Za-z_.-][\w.-]*\)|:\/\/\$[A-Z]+[:@]|(?:^|[/:@=])(?:\$[A-Z][A-Z\d]*_[A-Z\d_]+|%[A-Z]+_[A-Z\d_]+%)(?![^/:@?&;])/.test(
    text,
  );
}
