import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const NO_PLATFORM = {
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: '^(node:|electron$|better-sqlite3$)', message: 'This folder has no access to the platform.' },
      ],
    },
  ],
};

/** What the language defines to the bit. */
const EXACT_MATH = 'clz32|abs|ceil|floor|fround|imul|max|min|round|sign|sqrt|trunc|[A-Z][A-Z0-9_]*';

export default ts.config(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['{engine,db,main,renderer}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['engine/**'],
    rules: {
      ...NO_PLATFORM,
      'no-restricted-globals': ['error', 'process', 'window', 'document', 'fetch', 'performance'],
      'no-restricted-syntax': [
        'error',
        ...[
          '[operator=/^\\*\\*=?$/]',
          `MemberExpression[object.name='Math']:not([property.name=/^(${EXACT_MATH})$/])`,
          ":not(MemberExpression) > Identifier[name='Math']",
        ].map((selector) => ({ selector, message: 'Runtimes differ in its last digits: use numerics/elementary.ts.' })),
      ],
      'no-restricted-properties': ['error', { object: 'Date', property: 'now' }],
    },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': hooks },
    rules: { ...NO_PLATFORM, 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
