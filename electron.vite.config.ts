import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { alias } from './aliases.config.ts'
import { ifcData } from './ifc-data.config.ts'
import { libraryTypes } from './plugins.config.ts'
import { codeCache, startUpChunks } from './start-up.config.ts'

/** The licences of the packages that are bundled. */
const license = { fileName: 'third-party-licences.md' }

export default defineConfig({
  main: {
    plugins: [ifcData, libraryTypes, codeCache],
    // fflate's entry for Node declares a `require`, which collides with the one that electron-vite adds.
    // That of unicode-properties, which fontkit uses, reads its table from a file that the bundle would lack.
    resolve: { alias: { ...alias, '#binary-trie': './binaryTrie.browser.js', fflate: 'fflate/browser' } },
    build: {
      // The command line shares this build and runs under plain Node.
      target: 'node20.19',
      license,
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        // V8 folds a top-level `const` into optimised code, but not the `var` that Vite would make of it.
        output: { codeSplitting: { groups: [startUpChunks()] }, topLevelVar: false },
        input: {
          index: 'src-main/desktop/main.ts',
          cli: 'src-main/cli/main.ts',
          library: 'src-main/library/index.ts',
          worker: 'src-main/worker.ts',
          'code-cache': 'src-main/code-cache.ts',
        },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      // A sandboxed preload is one CommonJS file.
      externalizeDeps: false,
      rolldownOptions: { input: { index: 'src-main/desktop/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'src-renderer',
    resolve: { alias },
    plugins: [vue()],
    build: {
      minify: true,
      license,
      // The content security policy allows no inlined fonts.
      assetsInlineLimit: 0,
      // The editor is large, and is loaded from disk.
      chunkSizeWarningLimit: 8000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
