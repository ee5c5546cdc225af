export default {
  output: 'standalone',
  // Next would take the repository around this app for its root.
  outputFileTracingRoot: import.meta.dirname,
};
