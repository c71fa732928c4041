import { fileURLToPath } from 'node:url'

export const samplePath = (name) => fileURLToPath(new URL(`../../resources/samples/${name}`, import.meta.url))
