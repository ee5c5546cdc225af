// A zone with an offset and summer time, so that local and UTC dates differ on every machine.
process.env.TZ = 'Europe/Amsterdam';

module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/__tests__', '<rootDir>/lib'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': 'ts-jest' },
  // Most tests wait for a child process, so jest needn't keep a core for itself.
  maxWorkers: '100%',
  testTimeout: 120_000,
};
