import { defineConfig } from 'vite'
import { alias } from '../../aliases.config.ts'
import { ifcData } from '../../ifc-data.config.ts'

export default defineConfig({
  logLevel: 'warn',
  plugins: [ifcData],
  resolve: { alias },
  build: {
    ssr: 'tests/fuzz/main.ts',
    target: 'node20.19',
    outDir: 'test-results/fuzz',
    // As deep as tests/support, whose files find the samples from where they lie.
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
})
