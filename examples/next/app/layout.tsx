import type { ReactNode } from 'react';
import { publicConfig } from '../config/public';

export const metadata = { title: publicConfig.site };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
