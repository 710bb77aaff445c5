import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist', '.tmp', '**/test-results', '**/test-output', '**/allure-report', '**/.features-gen']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      // Playwright reads a function's fixtures from its destructuring pattern, even an empty one.
      'no-empty-pattern': 'off',
      'no-undef': 'off',
      // require() is how synchronous code loads a module on first use.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
);
