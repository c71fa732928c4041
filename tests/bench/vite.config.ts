import { readdirSync } from 'node:fs'
import { basename } from 'node:path'
import { defineConfig } from 'vite'
import { alias } from '../../aliases.config.ts'
import { ifcData } from '../../ifc-data.config.ts'

const jobs = readdirSync('tests/bench/jobs').map((name) => [basename(name, '.ts'), `tests/bench/jobs/${name}`])

// The benchmarks are bundled as the app is, since a test runner's module loader slows every call between modules.
export default defineConfig({
  logLevel: 'warn',
  plugins: [ifcData],
  resolve: { alias },
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'test-results/bench',
    rolldownOptions: {
      input: { main: 'tests/bench/main.ts', usage: 'tests/bench/usage.ts', ...Object.fromEntries(jobs) },
      // As deep as tests/support, whose files find the built app from where they lie.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
})
