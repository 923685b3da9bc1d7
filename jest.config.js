export default {
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/out/'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.c?js$': '$1' },
  transform: {
    '\\.c?ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript' },
          transform: { useDefineForClassFields: false },
        },
      },
    ],
  },
  setupFiles: ['<rootDir>/testing/setup.ts'],
  testEnvironment: '<rootDir>/testing/environment.js',
  maxWorkers: '100%',
  // A guard against hangs only: no test measures time.
  testTimeout: 120_000,
};
