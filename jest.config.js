// A zone with an offset and summer time, so that local and UTC dates differ on every machine.
process.env.TZ = 'Europe/Amsterdam';

module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/__tests__', '<rootDir>/lib'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': 'ts-jest' },
  testTimeout: 120_000,
};
