import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The folders of src-shared, lowest first. Each may import only those before it. */
const SHARED_ORDER = [
  'common',
  'protocol',
  'part21',
  'express',
  'rules',
  'model',
  'geometry',
  'piping',
  'pmi',
  'audit',
  'views',
]
/** Lower folders that a folder must not know either. */
const UNKNOWN_TO = { express: ['part21'], geometry: ['express', 'rules'], pmi: ['piping'] }

const allowedIn = (layer) =>
  SHARED_ORDER.slice(0, SHARED_ORDER.indexOf(layer) + 1).filter((lower) => !UNKNOWN_TO[layer]?.includes(lower))

const NODE = { regex: '^node:', message: 'Only src-main may use Node.' }
const ELECTRON = { regex: '^electron$', message: 'Only src-main/desktop may use Electron.' }
const MAIN = { regex: '^@main/|/src-main/', message: 'Only src-main may import src-main.' }
const RENDERER = {
  regex: '^@renderer/|/src-renderer/|^(vue|pinia|monaco-editor)($|/)',
  message: 'Only src-renderer may use the window and its libraries.',
}

/** From outside src-shared, `../piping/` is a namesake of the importer's own. */
function sharedOtherThan(allowed, { fromOutside = false } = {}) {
  const others = SHARED_ORDER.filter((layer) => !allowed.includes(layer))
  return {
    regex: `^(@shared/|(\\.\\./)+(src-shared/)${fromOutside ? '' : '?'})(${others.join('|')})/`,
    message: `Of src-shared, this folder may import only: ${allowed.join(', ')}.`,
  }
}

function forbid(files, patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  vue.configs['flat/recommended'],
  {
    languageOptions: { parserOptions: { parser: ts.parser, projectService: true, extraFileExtensions: ['.vue'] } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > [kind=let]',
          message: 'The build passes exports between chunks by value.',
        },
      ],
      'vue/no-v-html': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // ESLint cannot see the types that come from a template, such as those of its refs. vue-tsc checks them.
    files: ['**/*.vue'],
    rules: {
      'no-undef': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      // A Boolean prop that is left out is false unless its default says undefined.
      '@typescript-eslint/no-useless-default-assignment': 'off',
    },
  },
  {
    files: ['tests/**', 'scripts/**', '*.config.{js,ts}'],
    extends: [ts.configs.disableTypeChecked],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  SHARED_ORDER.map((layer) =>
    forbid([`src-shared/${layer}/**`], [NODE, ELECTRON, MAIN, RENDERER, sharedOtherThan(allowedIn(layer))]),
  ),
  {
    files: ['src-shared/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'] },
  },
  forbid(['src-main/**'], [ELECTRON, RENDERER]),
  forbid(['src-main/desktop/**'], [RENDERER]),
  forbid(['src-renderer/**'], [NODE, ELECTRON, MAIN, sharedOtherThan(['common', 'protocol'], { fromOutside: true })]),
  prettier,
)
