import 'server-only';
import { load, url } from 'envwise';

export const mail = load(() => ({ server: url('SMTP_URL') }), {
  allowMissing: process.env.NEXT_PHASE === 'phase-production-build',
});
