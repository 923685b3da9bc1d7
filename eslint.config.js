import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.ts', 'testing/**'];

export default defineConfig(
  { ignores: ['dist', 'out', '**/*.as.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['scripts/**/*.js'], languageOptions: { globals: { process: 'readonly' } } },
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['**/*.ts'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
);
