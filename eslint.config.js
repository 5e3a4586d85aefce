import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['build/', 'build-*/', 'frame/web/api/schema.d.ts'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.nodeBuiltin } },
  // These also have functions that run in the page.
  {
    files: ['tests/browser/**/*.js', 'tests/bench/*.js', 'tests/support/browser.js'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['frame/web/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Text from a device must stay text.
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXIdentifier[name="dangerouslySetInnerHTML"]', message: 'No markup from strings.' },
        {
          selector: 'Identifier[name=/^(inner|outer|insertAdjacent)HTML$/]',
          message: 'No markup from strings.',
        },
      ],
    },
  },
);
