export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }] },
  setupFilesAfterEnv: ["<rootDir>/test/support/setup.ts"],
  // Jest would keep a core free, though the tests mostly wait for other processes.
  maxWorkers: "100%",
  testTimeout: 60_000,
};
