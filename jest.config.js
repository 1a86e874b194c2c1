export default {
  testEnvironment: 'node',
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  globalSetup: '<rootDir>/__tests__/support/build-bundles.js',
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.ts$': ['ts-jest', { useESM: true }] },
  // Tests spawn git and the bundles, which is slow on a loaded machine.
  testTimeout: 120_000,
  // Workers mostly wait for those processes, so no core need be kept free.
  maxWorkers: '100%',
};
