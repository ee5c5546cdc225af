export default {
  output: 'standalone',
  // Next would take the repository around this app for its root.
  outputFileTracingRoot: import.meta.dirname,
  // Otherwise Next looks for upgrades over the network, and writes an AGENTS.md here.
  agentRules: false,
  experimental: { agentUpgrade: false },
};
